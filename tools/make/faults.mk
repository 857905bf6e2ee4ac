# Tests in tests/faults/ can refuse the library's allocations; see failing_heap.h there.

FAULT_TESTS := $(filter $(BUILD)/tests/faults/%,$(TESTS))
$(FAULT_TESTS): $(BUILD)/tests/faults/failing_heap.o
$(FAULT_TESTS): TEST_LIBS += $(foreach name,alloc zalloc zalloc_lines realloc free,-Wl,--wrap=mem_$(name))
