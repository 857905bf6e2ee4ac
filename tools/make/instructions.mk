# A guard on speed that does not depend on the machine's load.

.PHONY: instructions rewrite-instructions
instructions: $(BUILD)/phlat
	@bench/instructions.sh $< bench/instructions.txt

rewrite-instructions: $(BUILD)/phlat
	@bench/instructions.sh $< bench/instructions.txt --rewrite
