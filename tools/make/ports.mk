# The project on other systems than this one.

ARM64 := $(abspath $(BUILD))/arm64
ARM64_EMULATOR := qemu-aarch64 -L $(ARM64)/root
ARM64_LISTS := $(wildcard tools/setup/packages/build.*.txt tools/setup/packages/test.*.txt)

.PHONY: test-arm64 test-bare

$(ARM64)/root.ready: tools/ports/sysroot.sh $(ARM64_LISTS)
	@$< arm64 $(ARM64)/root $$(sed 's/.*|//' $(ARM64_LISTS) | grep -o '^lib[^ ]*-dev')
	@touch $@

$(ARM64)/emulated-phlat:
	@mkdir -p $(@D)
	@printf '#!/bin/sh\nexec %s "$$@"\n' '$(ARM64_EMULATOR) $(ARM64)/phlat' >$@
	@chmod +x $@

# The test of the fuzzers' seeds starts its programs itself, without the emulator.
test-arm64: $(ARM64)/root.ready $(ARM64)/emulated-phlat
	@EMULATOR='$(ARM64_EMULATOR)' $(MAKE) test BUILD=$(BUILD)/arm64 PHLAT=$(ARM64)/emulated-phlat \
	    CC='aarch64-linux-gnu-gcc --sysroot=$(ARM64)/root' AR=aarch64-linux-gnu-ar \
	    OBJCOPY=aarch64-linux-gnu-objcopy LTO= SKIP='$(SKIP) $(HOST_TESTS) tests/fuzz/'

# Debian 12 and 13. Each is tried, even if the one before failed.
BARE_RELEASE ?= bookworm trixie
test-bare:
	@failed=; for release in $(BARE_RELEASE); do \
	    tools/ports/bare.sh $$release || failed="$$failed $$release"; \
	done; [ -z "$$failed" ] || { echo "test-bare failed on:$$failed"; exit 1; }
