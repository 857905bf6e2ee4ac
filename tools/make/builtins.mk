# PHP's own declarations, which the command has compiled in.

STUBS := src/check/model/stubs
DOCBLOCK_TABLE := $(BUILD)/$(STUBS)/docblocks.txt
PHP_WASM ?= build/php-wasm
PHP_WASM_VERSION := 3.1.56

$(DOCBLOCK_TABLE): tools/builtins/docblocks.awk $(sort $(wildcard $(STUBS)/docblocks/*.txt))
	@mkdir -p $(@D)
	$(call show,AWK) awk -f $^ > $@.unsorted && LC_ALL=C sort -s -f -k 1,1 $@.unsorted > $@

$(BUILD)/$(STUBS)/embedded.o: $(DOCBLOCK_TABLE) $(wildcard $(STUBS)/reflected/*.txt)
# The assembler includes those files, which link-time optimisation could not find later.
$(BUILD)/$(STUBS)/embedded.o: LTO_CFLAGS := -Wa,-I$(BUILD)/$(STUBS)
# A compiler cache would not see them change.
$(BUILD)/$(STUBS)/embedded.o: export CCACHE_DISABLE := 1

$(PHP_WASM)/node_modules:
	npm install --no-audit --no-fund --loglevel error --prefix $(@D) @php-wasm/cli@$(PHP_WASM_VERSION)

# Regenerates the tables from the Reflection of each version of PHP.
.PHONY: builtins
builtins: | $(PHP_WASM)/node_modules
	tools/builtins/reflect-all.sh $(PHP_WASM) $(BUILD)/reflected
	php8.2 -d memory_limit=1G tools/builtins/generate.php $(BUILD)/reflected $(STUBS)/reflected
