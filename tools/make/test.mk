# The test suite, plain and under sanitizers. ONLY and SKIP pick tests by parts of their paths.
# Whatever else the tests need built is made a prerequisite of `test` beside its own rule.

# Where the tests in Python find what they share.
export PYTHONPATH := $(CURDIR)/tests/support:$(CURDIR)/tests/batch

TEST_SCRIPTS := $(sort $(shell find tests -name '*_test.sh' -o -name '*_test.py'))
matching = $(strip \
    $(foreach name,$(2),$(if $(strip $(foreach part,$(1),$(findstring $(part),$(name)))),$(name))))
ALL_TESTS := $(TEST_SCRIPTS) $(TESTS)
CHOSEN_TESTS := $(filter-out $(call matching,$(SKIP),$(ALL_TESTS)), \
                             $(call matching,$(or $(ONLY),_test),$(ALL_TESTS)))

.PHONY: test sanitize sanitize-quick sanitize-address sanitize-thread
test: $(CHOSEN_TESTS) $(BUILD)/phlat
	@PHLAT=$(or $(PHLAT),$(BUILD)/phlat) BUILD=$(BUILD) tests/run.sh $(CHOSEN_TESTS)

# These tests load libphlat into the host's own programs, so they cannot be sanitized or emulated.
HOST_TESTS := tests/tools/packaging/ tests/tools/ffi/ tests/tools/setup/ tests/promises/programs \
              tests/docs/
test: $(if $(call matching,$(HOST_TESTS),$(CHOSEN_TESTS)),all)

# A test counts as concurrent if its source speaks of threads.
CONCURRENT_TESTS = $(basename $(shell grep -rlE 'pthread_create|threads' tests --include='*_test.*'))

SANITIZED_LEVEL := -O1
# The sanitizers cannot see into mimalloc.
sanitized = $(MAKE) test BUILD=$(BUILD)/$(1) HEAP_LIBS= SKIP='$(SKIP) $(HOST_TESTS)' \
            OPTIMIZE='$(SANITIZED_LEVEL) -g1 -fno-omit-frame-pointer -DPHLAT_SYSTEM_MALLOC $(2)'
ADDRESS_FLAGS := -fsanitize=address,undefined -fno-sanitize-recover=all

# Status 66 tells a sanitizer's report from the command's own statuses.
sanitize-address: export ASAN_OPTIONS := exitcode=66:allocator_may_return_null=1
sanitize-address: export UBSAN_OPTIONS := exitcode=66:print_stacktrace=1
sanitize-address:
	+@$(call sanitized,asan,$(ADDRESS_FLAGS))

# What takes outside input, in a build that is quick to make.
QUICK_TESTS := tests/fuzz/ tests/check/annotated tests/check/project_composer tests/io/packed/
sanitize-quick:
	+@$(MAKE) sanitize-address ONLY='$(QUICK_TESTS)' BUILD=$(BUILD)/quick SANITIZED_LEVEL=-O0

sanitize-thread: export TSAN_OPTIONS := halt_on_error=1:allocator_may_return_null=1:suppressions=$(CURDIR)/tests/tsan.supp
sanitize-thread:
	+@$(call sanitized,tsan,-fsanitize=thread) ONLY='$(or $(ONLY),$(CONCURRENT_TESTS))'

sanitize:
	@$(MAKE) sanitize-address
	@$(MAKE) sanitize-thread
