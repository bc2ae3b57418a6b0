# libFuzzer targets, built by clang under AddressSanitizer and UndefinedBehaviorSanitizer.
#
#   make fuzz [SECONDS=900] [ONLY=reader]   searches, and keeps its inputs for the next time
#   make fuzz-quick [ONLY=reader]           makes the same few runs every time

.PHONY: fuzz fuzz-quick

SECONDS ?= 900
FUZZ := $(BUILD)/fuzz
FUZZ_TARGETS := number reader expander
FUZZ_CHOSEN = $(or $(ONLY),$(FUZZ_TARGETS))
FUZZ_FLAGS := -fsanitize=address,undefined -fno-sanitize-recover=all -gline-tables-only -fno-pie

QUICK_RUNS_number := 30000
QUICK_RUNS_reader := 10000
QUICK_RUNS_expander := 2000

fuzz_objects = $(patsubst %.c,$(FUZZ)/objects/%.o,$(1))
FUZZED_PASSES := $(call fuzz_objects,$(PASS_SOURCES))
FUZZED_LEXER := $(call fuzz_objects,$(LEXICAL_SOURCES))
# The rest of the runtime comes from its archive.
FUZZED_RUNTIME := $(call fuzz_objects,runtime/number/number_text.c runtime/io/reader.c \
  runtime/io/printer.c runtime/io/atoms.c runtime/io/labels.c) $(FUZZED_LEXER) $(ARCHIVE_portable)
FUZZED_COMPILER := $(call fuzz_objects,tools/dev/fuzz/checkpoint.c tools/dev/fuzz/messages.c) \
  $(FUZZED_PASSES) $(BUILD)/shared/embedded.o

$(FUZZ)/objects/tools/%.o: tools/%.c tools/dev/make/fuzz.mk
	@mkdir -p $(@D)
	$(call step,compile,$< (fuzz))clang $(BASE_FLAGS) $(FUZZ_FLAGS) -O2 -MMD -MP -c $< -o $@

# tools/dev/fuzz/checkpoint.c needs the compiler's variables in sections of their own.
$(FUZZED_PASSES): SECTIONS := --rename-section .data=compiler_data \
  --rename-section .bss=compiler_bss

$(FUZZ)/objects/%.o: %.c tools/dev/make/fuzz.mk
	@mkdir -p $(@D)
	$(call step,compile,$< (fuzz))clang $(BASE_FLAGS) $(FUZZ_FLAGS) -O1 \
	  -fsanitize=fuzzer-no-link -MMD -MP -c $< -o $@ && $(OBJCOPY) $(SECTIONS) $@

$(FUZZ)/number: $(FUZZED_RUNTIME)
$(FUZZ)/reader: $(FUZZED_COMPILER) $(FUZZED_RUNTIME)
$(FUZZ)/reader: WRAPPED := -Wl,--wrap=rb_abandon_for
$(FUZZ)/expander: $(FUZZED_COMPILER) $(FUZZED_LEXER)
$(FUZZ)/expander: WRAPPED := -Wl,--wrap=text_add_file

$(FUZZ_TARGETS:%=$(FUZZ)/%): $(FUZZ)/%: $(FUZZ)/objects/tools/dev/fuzz/%.o
	$(call step,link,$@)clang $(FUZZ_FLAGS) -fsanitize=fuzzer -no-pie $(WRAPPED) \
	  $(filter %.o,$^) $(filter %.a,$^) $(SYSTEM_LIBRARIES) -o $@

fuzz: $(FUZZ_CHOSEN:%=fuzz-for-long-%)
fuzz-quick: $(FUZZ_CHOSEN:%=fuzz-quickly-%)

fuzz-for-long-%: $(FUZZ)/%
	@tools/dev/fuzz/run $< $<-corpus -max_total_time=$(SECONDS)

# Learning from comparisons would bring in addresses on the stack, which vary with the environment.
fuzz-quickly-%: $(FUZZ)/%
	@rm -rf $<-quick-corpus
	@tools/dev/fuzz/run $< $<-quick-corpus -seed=1 -runs=$(QUICK_RUNS_$*) -use_cmp=0 -use_memmem=0
