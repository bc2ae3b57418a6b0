# `make test` runs the quick tests, and `make test-all` every test in every way. With
# TESTS='FILE-OR-FOLDER...', either runs only those.

.PHONY: test test-all

UNIT_TESTS := $(BUILD)/unit-tests
UNIT_OBJECTS := $(patsubst %.c,$(BUILD)/portable/%.o,$(call sources_in,test-programs/unit))

$(UNIT_TESTS): $(UNIT_OBJECTS) $(PASS_OBJECTS) $(ARCHIVE_portable)
	$(call step,link,$@)$(CC) $(CFLAGS) $(LDFLAGS) -no-pie $^ \
	  -lcriterion $(SYSTEM_LIBRARIES) -o $@

test: all $(UNIT_TESTS)
	@BUILD=$(BUILD) tools/dev/test/run --quick $(TESTS)

test-all: all $(UNIT_TESTS)
	@BUILD=$(BUILD) tools/dev/test/run $(TESTS)
