# `phlat check`: its objects, which are part of the command and not of the library; its part of the
# demo; and its measurements on real code.

GRAMMAR_VERSION := 0.23.12
GRAMMAR_SHA256 := 4c07c4dd961ed1370328cd4f6213c8842f7ff08e7eb5b30293a3c1f0392527fb
# Outside $(BUILD), so that every flavour of build shares the download and its compiled form.
GRAMMAR := build/grammar/$(GRAMMAR_VERSION)
GRAMMAR_SOURCE := $(GRAMMAR)/php_only/src
GRAMMAR_BUILD := $(GRAMMAR)/$(shell $(CC) -dumpmachine 2>/dev/null)

CHECK_OBJECTS := $(call objects,$(call sources,src/check))
PHP_LIBS := -ltree-sitter

# Plain `make` downloads nothing. Without the grammar, `check` and `extract` say what to run.
ifneq ($(SET_UP)$(wildcard $(GRAMMAR_SOURCE)/parser.c),)
CHECK_OBJECTS += $(GRAMMAR_BUILD)/parser.o $(GRAMMAR_BUILD)/scanner.o
endif

$(GRAMMAR_SOURCE)/parser.c:
	@tools/setup/get-grammar.sh $(GRAMMAR_VERSION) $(GRAMMAR_SHA256) $(GRAMMAR)

$(GRAMMAR_BUILD)/parser.o $(GRAMMAR_BUILD)/scanner.o: $(GRAMMAR_SOURCE)/parser.c
	@mkdir -p $(@D)
	$(call show,CC) $(CC) -O2 -w -fPIC -I$(GRAMMAR_SOURCE) -c $(GRAMMAR_SOURCE)/$(@F:.o=.c) -o $@

$(BUILD)/phlat: $(CHECK_OBJECTS)
CLI_LIBS += $(PHP_LIBS)

CHECK_TESTS := $(filter $(BUILD)/tests/check/%,$(TESTS))
$(CHECK_TESTS): $(CHECK_OBJECTS)
$(CHECK_TESTS): TEST_LIBS += $(PHP_LIBS)

BUILTINS := src/check/model/builtins/builtins.txt
$(BUILD)/src/check/model/builtins.o: $(BUILTINS)
# The assembler includes that file, which link-time optimisation could not find later.
$(BUILD)/src/check/model/builtins.o: LTO_CFLAGS :=

CORPUS ?= $(BUILD)/corpus
DEMO_PROJECT ?= composer

.PHONY: demo demo-check corpus check-precision check-faults check-bench test-browser
demo: demo-check

# In `make demo` it comes last, so that the two outputs do not mix under -j.
demo-check: $(BUILD)/phlat | $(if $(filter demo,$(MAKECMDGOALS)),demo-log)
	@tools/corpus/demo.sh $(BUILD)/phlat $(CORPUS) $(DEMO_PROJECT) $(BUILD)/demo

corpus:
	@tools/corpus/get.sh $(CORPUS)

# ARGS goes to the script, as in `make check-faults ARGS='--seed 7 --missed'`.
check-precision: corpus $(BUILD)/phlat
	@tools/corpus/precision.py --phlat $(BUILD)/phlat $(CORPUS) $(ARGS)

check-faults: corpus $(BUILD)/phlat
	@tools/corpus/plant.py --phlat $(BUILD)/phlat $(CORPUS) $(ARGS)

check-bench: corpus $(BUILD)/phlat
	@tools/corpus/bench.py --phlat $(BUILD)/phlat $(CORPUS) $(ARGS)

test-browser: $(BUILD)/phlat
	@PHLAT=$(BUILD)/phlat tests/check/browser.py
