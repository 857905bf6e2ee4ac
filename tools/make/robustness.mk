# Limits, faults and fuzzing. `make test` runs the faults too, and the fuzz targets on their seeds.

.PHONY: limits faults fuzz
limits: $(BUILD)/phlat
	@PHLAT=$< /usr/bin/python3 tests/tools/cli/robustness/limits.py
	@PHLAT=$< /usr/bin/python3 tests/check/check_limits.py

faults: $(BUILD)/phlat
	@PHLAT=$< /usr/bin/python3 tests/tools/cli/robustness/faults_test.py --verbose

FUZZ_TARGETS ?= $(basename $(notdir $(wildcard tests/fuzz/targets/*.c)))
FUZZ_SECONDS ?= 900
FUZZ_SUPPORT := $(call objects,tests/fuzz/harness.c tests/fuzz/packed.c tests/support/transcript.c) \
                $(BUILD)/internal.a
SEED_MAKERS := $(BUILD)/phlat $(BUILD)/tests/fuzz/serialize

$(BUILD)/tests/fuzz/serialize: $(BUILD)/tests/fuzz/serialize.o $(FUZZ_SUPPORT)
	$(call show,LINK) $(link) -o $@

$(BUILD)/tests/fuzz/replay/%: $(BUILD)/tests/fuzz/targets/%.o $(BUILD)/tests/fuzz/replay.o $(FUZZ_SUPPORT)
	@mkdir -p $(@D)
	$(call show,LINK) $(link) -o $@

test: $(SEED_MAKERS) $(FUZZ_TARGETS:%=$(BUILD)/tests/fuzz/replay/%)

$(BUILD)/fuzzers/%: $(BUILD)/tests/fuzz/targets/%.o $(FUZZ_SUPPORT)
	@mkdir -p $(@D)
	$(call show,LINK) $(link) -fsanitize=fuzzer -o $@

# The end of an empty list is often a null pointer plus 0, which clang alone counts as an overflow.
.PHONY: fuzzers
fuzzers:
	+@$(MAKE) $(FUZZ_TARGETS:%=$(BUILD)/fuzz/fuzzers/%) BUILD=$(BUILD)/fuzz CC=clang HEAP_LIBS= \
	    OPTIMIZE='-O1 -g1 -DPHLAT_SYSTEM_MALLOC -fsanitize=fuzzer-no-link $(ADDRESS_FLAGS) \
	              -fno-sanitize=pointer-overflow'

# Each target keeps its corpus, its log and any input that failed in $(BUILD)/fuzz/runs/.
FUZZ_GOALS := $(FUZZ_TARGETS:%=fuzz-%)
.PHONY: $(FUZZ_GOALS)
fuzz: $(FUZZ_GOALS)
$(FUZZ_GOALS): fuzz-%: fuzzers $(SEED_MAKERS)
	@BUILD=$(BUILD) /usr/bin/python3 tests/fuzz/run.py $(BUILD)/fuzz/fuzzers/$* $(BUILD)/fuzz/runs/$* \
	    $(FUZZ_SECONDS)
