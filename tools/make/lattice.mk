# The test of the lattice's shortcuts draws on the oracle's generators.

$(BUILD)/tests/core/lattice/shortcuts_test: $(BUILD)/tests/core/lattice/pairs.o \
    $(call objects,$(filter-out %_test.c %/main.c,$(call sources,tests/core/oracle)))
