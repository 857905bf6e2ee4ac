# The tests of the lattice's shortcuts and of the rules for flat operands draw on the oracle's generators.

$(BUILD)/tests/core/lattice/shortcuts_test $(BUILD)/tests/batch/flat/rules_test: \
    $(BUILD)/tests/core/lattice/pairs.o \
    $(call objects,$(filter-out %_test.c %/main.c,$(call sources,tests/core/oracle)))
