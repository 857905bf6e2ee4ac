# Limits, faults and fuzzing. `make test` runs the faults too, and the fuzz targets on their seeds.

.PHONY: limits faults fuzz
limits: $(BUILD)/phlat
	@PHLAT=$< /usr/bin/python3 tests/tools/cli/robustness/limits.py
	@PHLAT=$< /usr/bin/python3 tests/check/check_limits.py

faults: $(BUILD)/phlat
	@PHLAT=$< /usr/bin/python3 tests/tools/cli/robustness/faults_test.py --verbose

FUZZ_TARGETS ?= $(basename $(notdir $(wildcard tests/fuzz/targets/*.c)))
FUZZ_SECONDS ?= 600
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

.PHONY: fuzzers
fuzzers:
	+@$(MAKE) $(FUZZ_TARGETS:%=$(BUILD)/fuzz/fuzzers/%) BUILD=$(BUILD)/fuzz CC=clang HEAP_LIBS= \
	    OPTIMIZE='-O1 -g1 -DPHLAT_SYSTEM_MALLOC -fsanitize=fuzzer-no-link $(ADDRESS_FLAGS)'

# Each target keeps its corpus, its log and any input that failed in $(BUILD)/fuzz/runs/.
FUZZ_GOALS := $(FUZZ_TARGETS:%=fuzz-%)
.PHONY: $(FUZZ_GOALS)
fuzz: $(FUZZ_GOALS)
$(FUZZ_GOALS): RUN = $(BUILD)/fuzz/runs/$*
$(FUZZ_GOALS): fuzz-%: fuzzers $(SEED_MAKERS)
	@BUILD=$(BUILD) /usr/bin/python3 tests/fuzz/seeds.py $* $(RUN)
	@$(BUILD)/fuzz/fuzzers/$* $(RUN) -dict=tests/fuzz/tokens.dict -artifact_prefix=$(RUN)- \
	    -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=30 >$(RUN).log 2>&1 || \
	    { tail -n 60 $(RUN).log; exit 1; }
	@echo "$*: $$(tail -n 1 $(RUN).log)"
