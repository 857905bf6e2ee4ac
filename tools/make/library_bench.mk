# The library's own operations, with no memo: make bench-library LOG=plain.jsonl

$(BUILD)/bench/library: $(BUILD)/bench/library.o $(BUILD)/tools/cli/heap.o $(BUILD)/internal.a
	$(call show,LINK) $(link) $(LTO) -o $@

.PHONY: bench-library
bench-library: $(BUILD)/bench/library
	@$< $(or $(LOG),$(error Name a plain log in LOG))
