# The program behind `rebound repl`. It is built here once, so that using it takes no C compiler.

REPL := $(BUILD)/lib/rebound/repl
REPL_SOURCES := $(call sources_in,tools/repl) $(EVAL_SOURCES)

all: $(REPL)

# The Scheme half goes the same way from here as a file of the standard library.
$(BUILD)/generated/repl.new: tools/repl/repl.scm $(REBOUND)
	@mkdir -p $(@D)
	$(call step,rebound,$<)$(REBOUND) --check-passes -Werror --emit-c $< -o $@

# It calls the passes itself, so it links them and `eval` as they are before their names are hidden.
# The runtime is the portable one, whose registers a signal handler can find even inside GMP.
$(REPL): $(BUILD)/portable/library-repl.o $(REPL_SOURCES:%.c=$(BUILD)/portable/%.o) \
  $(BUILD)/shared/passes.a $(ARCHIVE_portable)
	$(call step,link,$@)$(CC) $(CFLAGS) $(LDFLAGS) -no-pie -Wl,--gc-sections $^ \
	  -ledit $(SYSTEM_LIBRARIES) -o $@
