# The value oracle, which docs/development/testing-the-lattice.md describes. The laws and the book's examples share its code.

ORACLE := $(BUILD)/tests/core/oracle/oracle
ORACLE_OBJECTS := $(call objects,$(filter-out %_test.c %/main.c,$(call sources,tests/core/oracle)))
ORACLE_OPTIONS ?= --count 10000000 --jobs $(shell nproc)

$(filter $(BUILD)/tests/core/oracle/% $(BUILD)/tests/core/laws/% $(BUILD)/tests/core/book/%,$(TESTS)): $(ORACLE_OBJECTS)

$(ORACLE): $(BUILD)/tests/core/oracle/main.o $(ORACLE_OBJECTS) $(BUILD)/internal.a
	$(call show,LINK) $(link) -o $@

.PHONY: oracle mutants
oracle: $(ORACLE)
	$(ORACLE) $(ORACLE_OPTIONS)

mutants:
	+tests/core/oracle/mutants.py $(FAULTS)
