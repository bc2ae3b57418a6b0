# `make setup GOAL...` installs what those goals lack, and `make demo` compiles and runs an example.

.PHONY: setup demo

# In `make setup test`, the packages must be there before anything is built, and before the Makefile
# looks for gcc. Make brings an included file up to date first of all, and then starts afresh if it
# has changed. So the installing is done on the way to such a file, unless this is only `make -n`.
IS_DRY_RUN := $(findstring n,$(OPTION_LETTERS))
ifeq ($(filter setup,$(MAKECMDGOALS))$(MAKE_RESTARTS)$(IS_DRY_RUN),setup)
include $(BUILD)/set-up.mk
endif

.PHONY: install-packages
$(BUILD)/set-up.mk: install-packages
	@mkdir -p $(@D)
	@touch $@

install-packages:
	@tools/dev/setup $(MAKECMDGOALS)

setup:
	@:

demo: all
	$(REBOUND) test-programs/examples/puzzles.scm -o $(BUILD)/puzzles
	$(BUILD)/puzzles
