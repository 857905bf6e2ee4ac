# The vector scans against their plain twins.

.PHONY: bench-scan
bench-scan: $(BUILD)/bench/scan
	@$<

$(BUILD)/bench/scan: $(BUILD)/bench/scan.o $(BUILD)/src/simd/vector.o
	$(call show,LINK) $(link) -o $@
