# `make` builds build/phlat and the libraries, and installs nothing.

BUILD ?= build
OPTIMIZE ?= -O2 -g
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wstrict-prototypes \
            -Wmissing-prototypes -Wvla -Wformat=2 -Wundef -Wno-missing-field-initializers
ALL_CFLAGS = -std=c11 -D_GNU_SOURCE -pthread -fPIC -fvisibility=hidden -Iinclude -Isrc -Itools \
             $(WARNINGS) $(OPTIMIZE) $(CPPFLAGS) $(CFLAGS)
LIBS = -Wl,--no-as-needed -lc -lmimalloc -Wl,--as-needed -lck -lurcu-bp -lmsgpackc -lyajl -lxxhash \
       -lzstd -lm

sources = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))

LIB_OBJECTS := $(call objects,$(call sources,src))
CLI_OBJECTS := $(call objects,$(call sources,tools/cli))
# Each tests/**/*_test.c is a cmocka program.
TESTS := $(patsubst %.c,$(BUILD)/%,$(filter %_test.c,$(call sources,tests)))
TEST_SUPPORT := $(call objects,$(call sources,tests/support))

.PHONY: all test clean
.SECONDARY:
all: $(BUILD)/phlat

include $(wildcard tools/make/*.mk)

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/internal.a: $(LIB_OBJECTS)
	rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/phlat: $(CLI_OBJECTS) $(BUILD)/internal.a
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) $(filter %.o,$^) $(filter %.a,$^) $(LIBS) $(CLI_LIBS) -o $@

$(BUILD)/tests/%.o: ALL_CFLAGS += -Itests
$(BUILD)/tests/%_test: $(BUILD)/tests/%_test.o $(TEST_SUPPORT) $(BUILD)/internal.a
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) $(filter %.o,$^) $(filter %.a,$^) $(LIBS) $(TEST_LIBS) -lcmocka -o $@

test: $(TESTS)
	@set -e; for program in $(TESTS); do $$program; done

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
