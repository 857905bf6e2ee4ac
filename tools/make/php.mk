# The PHP front end, which is part of the command and not of the library.

GRAMMAR_VERSION := 0.23.12
GRAMMAR_SHA256 := 4c07c4dd961ed1370328cd4f6213c8842f7ff08e7eb5b30293a3c1f0392527fb
# Outside $(BUILD), so that every flavour of build shares the download and its compiled form.
GRAMMAR := build/grammar/$(GRAMMAR_VERSION)
GRAMMAR_SOURCE := $(GRAMMAR)/php_only/src
GRAMMAR_BUILD := $(GRAMMAR)/$(shell $(CC) -dumpmachine 2>/dev/null)

PHP_OBJECTS := $(call objects,$(call sources,tools/php))
PHP_LIBS := -ltree-sitter

# Plain `make` downloads nothing. Without the grammar, `check` and `extract` say what to run.
ifneq ($(SET_UP)$(wildcard $(GRAMMAR_SOURCE)/parser.c),)
PHP_OBJECTS += $(GRAMMAR_BUILD)/parser.o $(GRAMMAR_BUILD)/scanner.o
endif

$(GRAMMAR_SOURCE)/parser.c:
	@tools/php/get-grammar.sh $(GRAMMAR_VERSION) $(GRAMMAR_SHA256) $(GRAMMAR)

$(GRAMMAR_BUILD)/parser.o $(GRAMMAR_BUILD)/scanner.o: $(GRAMMAR_SOURCE)/parser.c
	@mkdir -p $(@D)
	$(call show,CC) $(CC) -O2 -w -fPIC -I$(GRAMMAR_SOURCE) -c $(GRAMMAR_SOURCE)/$(@F:.o=.c) -o $@

$(BUILD)/phlat: $(PHP_OBJECTS)
CLI_LIBS += $(PHP_LIBS)

PHP_TESTS := $(filter $(BUILD)/tests/php/%,$(TESTS))
$(PHP_TESTS): $(PHP_OBJECTS)
$(PHP_TESTS): TEST_LIBS += $(PHP_LIBS)

BUILTINS := tools/php/builtins/builtins.txt
$(BUILD)/tools/php/model/builtins.o: $(BUILTINS)
# The assembler includes that file, which link-time optimisation could not find later.
$(BUILD)/tools/php/model/builtins.o: LTO_CFLAGS :=

# Regenerates PHP's own declarations from the installed PHP.
.PHONY: builtins
builtins:
	php tools/php/builtins/generate.php > $(BUILTINS).new
	mv $(BUILTINS).new $(BUILTINS)
