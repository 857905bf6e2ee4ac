# The batch engine: its demonstration, its benchmark and its trial on Slurm.

.PHONY: demo demo-log bench bench-runs bench-passes bench-warm test-slurm

demo: demo-log
demo-log: $(BUILD)/phlat
	@mkdir -p $(BUILD)/demo
	$(BUILD)/phlat generate repeating --queries 5000000 --places -o $(BUILD)/demo/log.pack
	$(BUILD)/phlat run $(BUILD)/demo/log.pack -o $(BUILD)/demo/answers.pack --report $(BUILD)/demo/report.txt
	@cat $(BUILD)/demo/report.txt

# LOGS='a.jsonl b.pack' times those logs in place of generated ones. PEER=command times another
# engine on each. PARTS picks among logs, cache, scaling and memory.
bench: bench-runs
bench-runs: $(BUILD)/phlat $(BUILD)/bench/floor $(BUILD)/bench/library
	@python3 bench/runs.py --phlat $(BUILD)/phlat --floor $(BUILD)/bench/floor \
	    --library $(BUILD)/bench/library --folder $(BUILD)/bench/runs \
	    $(if $(PEER),--peer '$(PEER)') $(if $(RUNS),--runs $(RUNS)) $(addprefix --part=,$(PARTS)) $(LOGS)

# Each pass over a block, with vector code and without.
bench: bench-passes
bench-passes: $(BUILD)/bench/passes | $(if $(filter bench,$(MAKECMDGOALS)),bench-warm)
	@$<

$(BUILD)/bench/passes: %: %.o $(BUILD)/internal.a
	$(call show,LINK) $(link) -o $@

# A warm run against a cold one on real code, and the hits that outlive edits to its classes.
WARM_PROJECT ?= symfony
bench: bench-warm
bench-warm: $(BUILD)/phlat | $(if $(filter bench,$(MAKECMDGOALS)),bench-runs)
	@tools/corpus/get.sh $(CORPUS) $(WARM_PROJECT)
	@python3 bench/warm.py --phlat $(BUILD)/phlat --folder $(BUILD)/bench/warm $(CORPUS)/$(WARM_PROJECT)

$(BUILD)/bench/floor $(BUILD)/bench/library: %: %.o $(BUILD)/tools/cli/common/huge_pages.o $(BUILD)/internal.a
	$(call show,LINK) $(link) $(LTO) -o $@

test-slurm: $(BUILD)/phlat
	@tests/batch/shards/slurm_trial.sh $<

# Without AVX2 these still get what vector code the compiler can make for any processor.
$(BUILD)/src/simd/columns_plain.o: ALL_CFLAGS += -O3
$(BUILD)/src/simd/checksum_vector.o: ALL_CFLAGS += \
    $(if $(filter x86_64-%,$(shell $(CC) -dumpmachine)),-mavx2)
