# How fast plain logs are read: make bench-decode LOGS='one.jsonl two.msgpack'

$(BUILD)/bench/decode: $(BUILD)/bench/decode.o $(BUILD)/internal.a
	$(call show,LINK) $(link) -lyajl $(LTO) -o $@

.PHONY: bench-decode
bench-decode: $(BUILD)/bench/decode
	$< $(or $(LOGS),$(error Name the plain logs to read in LOGS))
