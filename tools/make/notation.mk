# `make check-types TYPES=file` parses a file of docblock types, one a line.
.PHONY: check-types
check-types: $(BUILD)/check-types
	$< $(TYPES)

$(BUILD)/check-types: $(BUILD)/tests/io/notation/check_types.o $(BUILD)/internal.a
	$(call show,LINK) $(link) -o $@
