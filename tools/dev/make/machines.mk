# The whole programs of the tests, on a stricter machine and on another kind of machine.
#
#   make test-sanitizers [TESTS='FILE-OR-FOLDER...']   under ASan and UBSan
#   make test-aarch64 [TESTS='FILE-OR-FOLDER...']      cross-compiled, and run by qemu
#
# Each builds a tree of its own, in which a command finds a runtime as it would when installed. Each
# has a quick form, whose name ends in -quick. WAYS is explained in tools/dev/test/program.

.PHONY: test-sanitizers test-sanitizers-quick sanitized-tree
.PHONY: test-aarch64 test-aarch64-quick aarch64-tree

test-sanitizers test-aarch64: export WAYS ?= O2 stress O0
test-sanitizers-quick test-aarch64-quick: export WAYS ?= O2
test-aarch64-quick: TESTS ?= \
  $(addprefix test-programs/,collector control eval foreign io lists numbers text vectors)

# The sanitizers, in the command, the runtime and the emitted C. The C is hardly optimized, which is
# quicker to compile, and leaves in the operations whose results go unused.

SANITIZED := $(BUILD)/sanitized
SANITIZERS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
SANITIZED_FLAVOUR := $(if $(findstring clang,$(CC)),portable,$(lastword $(FLAVOURS)))

sanitized-tree:
	@MAKEFLAGS= $(MAKE) -s BUILD=$(SANITIZED) CC='$(CC)' CFLAGS='-Og -g1 $(SANITIZERS)' \
	  $(SANITIZED)/bin/rebound $(SANITIZED)/include/rebound \
	  $(SANITIZED)/lib/rebound/$(notdir $(ARCHIVE_$(SANITIZED_FLAVOUR)))

test-sanitizers test-sanitizers-quick: sanitized-tree
	@BUILD=$(SANITIZED) TEST_CC='$(CC)' TEST_CFLAGS='-O0 $(SANITIZERS)' \
	  tools/dev/test/run --programs $(TESTS)
	@$(if $(TESTS),,BUILD=$(SANITIZED) tools/dev/test/run test-programs/examples/embedding.sh)

# AArch64. The command is this machine's, but `eval` runs the front passes on the other.

AARCH64 := $(BUILD)/aarch64
CROSS := aarch64-linux-gnu
ARM64 := $(abspath $(AARCH64))/debian

$(ARM64)/unpacked: tools/dev/make/machines.mk
	@tools/dev/test/arm64-libraries $(@D) libgc-dev libgmp-dev libunistring-dev libpcre2-dev \
	  libsqlite3-dev
	@rm $(@D)/usr/lib/$(CROSS)/*.so # so that the archives are linked
	@touch $@

aarch64-tree: $(REBOUND) $(ARM64)/unpacked
	@MAKEFLAGS= $(MAKE) -s BUILD=$(AARCH64) FIRST_REBOUND=$(FIRST_REBOUND) \
	  --assume-old=$(FIRST_REBOUND) \
	  CC=$(CROSS)-gcc LD=$(CROSS)-ld AR=$(CROSS)-ar OBJCOPY=$(CROSS)-objcopy \
	  PCRE2_ARCHIVE=$(ARM64)/usr/lib/$(CROSS)/libpcre2-32.a \
	  CFLAGS='-O2 -isystem $(ARM64)/usr/include -isystem $(ARM64)/usr/include/$(CROSS)' \
	  $(AARCH64)/lib/rebound/librebound.a $(AARCH64)/include/rebound
	@install -D $(REBOUND) $(AARCH64)/bin/rebound

test-aarch64 test-aarch64-quick: aarch64-tree
	@BUILD=$(AARCH64) TEST_CC=$(CROSS)-gcc TEST_CFLAGS=-L$(ARM64)/usr/lib/$(CROSS) \
	  EMULATOR='qemu-aarch64 -L /usr/$(CROSS)' tools/dev/test/run --programs $(TESTS)
