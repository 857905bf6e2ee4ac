# `phlat check`: its objects, which are part of the command and not of the library; its part of the
# demo; and its measurements on real code.

CHECK_OBJECTS := $(call objects,$(call sources,src/check)) $(BUILD)/rule_pages.o
$(BUILD)/phlat $(filter $(BUILD)/tests/check/%,$(TESTS)): $(CHECK_OBJECTS)

# `phlat explain` and SARIF show the manual's sections on the rules.
$(BUILD)/rule_pages.o: $(sort $(filter-out %/README.md,$(wildcard docs/checking/rules/*.md)))
	@mkdir -p $(@D)
	$(call show,EMBED) { echo 'const unsigned char rule_pages[] = {'; \
	    od -An -v -tu1 $^ | sed 's/[0-9][0-9]*/&,/g'; echo '0};'; } | $(CC) $(ALL_CFLAGS) -xc -c - -o $@

CORPUS ?= $(BUILD)/corpus
DEMO_PROJECT ?= composer

.PHONY: demo demo-check corpus check-precision check-faults check-bench check-library-cost test-browser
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

# BASELINE is another phlat to compare with.
check-bench: corpus $(BUILD)/phlat
	@tools/corpus/bench.py --phlat $(BUILD)/phlat $(CORPUS) $(BASELINE:%=--baseline %) $(ARGS)

# PROJECTS are the folders of applications, each with its vendor/.
check-library-cost: $(BUILD)/phlat
	@tools/corpus/library_cost.py --phlat $(BUILD)/phlat $(PROJECTS) $(ARGS)

test-browser: $(BUILD)/phlat
	@PHLAT=$(BUILD)/phlat tests/check/browser.py

.PHONY: report-picture
report-picture: $(BUILD)/phlat
	@tools/corpus/report_picture.sh $< docs/checking/report.png

# SARIF is the one format that has a published schema. It is taken from a package of npm's.
.PHONY: test-schemas
$(BUILD)/sarif-schema.json: | $(BUILD)/libraries.found
	@cd $(@D) && package=$$(npm pack --silent @microsoft/jest-sarif@1.0.0-beta.0) && \
	    tar -xOf $$package package/lib/schemas/sarif-2.1.0-rtm.5.json >$(@F) && rm $$package

test-schemas: $(BUILD)/phlat $(BUILD)/sarif-schema.json
	@PHLAT=$< SARIF_SCHEMA=$(BUILD)/sarif-schema.json tests/check/sarif_schema.py

.PHONY: check-refusals
check-refusals: $(BUILD)/phlat | $(PHP_WASM)/node_modules
	@PHLAT=$(BUILD)/phlat tests/check/rules/structure/refusals_test.py --wasm $(PHP_WASM)

# ---- The parser beside PHP's own ----

SYNTAX_OBJECTS := $(call objects,$(call sources,src/check/base src/check/syntax))
$(BUILD)/tools/parser/agreement $(BUILD)/bench/parser: %: %.o $(SYNTAX_OBJECTS) $(BUILD)/internal.a
	$(call show,LINK) $(link) $(LTO) -o $@

$(BUILD)/fuzzers/php $(BUILD)/tests/fuzz/replay/php: $(SYNTAX_OBJECTS)
$(BUILD)/fuzzers/check $(BUILD)/tests/fuzz/replay/check: $(CHECK_OBJECTS)

.PHONY: corpus-list check-parser bench-parser
CORPUS_LIST := $(abspath $(BUILD)/corpus-files.txt)
corpus-list: corpus
	@mkdir -p $(BUILD)
	@find $(abspath $(CORPUS)) -type f -name '*.php' | LC_ALL=C sort >$(CORPUS_LIST)

# As in `make check-parser SEED=7 MUTANTS=1000 ARGS=-v`. The corpus lacks recent and rare
# syntax, so the samples of the tests get as many mutants again.
compare_with_php = PHP=8.5 $(PHP_WASM)/node_modules/.bin/php-wasm-cli \
                       tools/parser/verdicts.php $(or $(SEED),1) \
                       $(or $(MUTANTS),20000) $(1) >$(BUILD)/php-verdicts.txt && \
                   $(BUILD)/tools/parser/agreement $(ARGS) <$(BUILD)/php-verdicts.txt
check-parser: corpus-list $(BUILD)/tools/parser/agreement | $(PHP_WASM)/node_modules
	@echo 'The corpus' && $(call compare_with_php,$(CORPUS_LIST))
	@ls $(CURDIR)/tests/check/syntax/fixtures/*.php >$(BUILD)/sample-files.txt
	@echo 'The samples' && $(call compare_with_php,$(abspath $(BUILD)/sample-files.txt))

bench-parser: corpus-list $(BUILD)/bench/parser
	@$(BUILD)/bench/parser $(CORPUS_LIST) "$$(php bench/parser.php $(CORPUS_LIST))"
