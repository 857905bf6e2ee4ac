# A test that includes failing_heap.h can refuse the library's allocations.

FAULT_TESTS := $(patsubst %.c,$(BUILD)/%,$(shell grep -rl 'failing_heap\.h"' tests --include='*_test.c'))
$(FAULT_TESTS): $(BUILD)/tests/failing_heap/failing_heap.o
$(FAULT_TESTS): TEST_LIBS += $(foreach name,alloc zalloc zalloc_lines realloc free,-Wl,--wrap=mem_$(name))
