# `make` builds build/phlat and the libraries, and installs nothing. docs/development/make-targets.md lists the
# other targets, which are defined in tools/make/.

BUILD ?= build
OPTIMIZE ?= -O2 -g
VERSION := $(shell sed -n 's/^.define PHLAT_VERSION "\(.*\)"/\1/p' $$(find include -name '*.h'))

.PHONY: all clean
.DELETE_ON_ERROR:
all: $(BUILD)/phlat

include tools/setup/setup.mk

# Objects hold both machine code and GCC's own form. What we ship is linked from the second, and
# tests, which must link quickly, from the first. `make LTO=` turns this off.
ifeq ($(OPTIMIZE),-O2 -g)
LTO ?= $(shell $(CC) -Werror -flto=auto -ffat-lto-objects -fsyntax-only -xc /dev/null 2>/dev/null \
               && echo -flto=auto)
endif
LTO := $(LTO)
LTO_CFLAGS := $(if $(LTO),-flto -ffat-lto-objects)

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wstrict-prototypes \
            -Wmissing-prototypes -Wvla -Wformat=2 -Wundef -Wno-missing-field-initializers
ALL_CFLAGS = -std=c11 -D_GNU_SOURCE -pthread -fPIC -fvisibility=hidden -fno-semantic-interposition \
             -fno-lto -Iinclude -Isrc -Itools $(MSGPACK_CFLAGS) $(WARNINGS) $(OPTIMIZE) \
             $(CPPFLAGS) $(CFLAGS)
# libc comes first so that mimalloc, which also defines malloc, does not replace the host's.
HEAP_LIBS ?= -Wl,--no-as-needed -lc -lmimalloc
# msgpack-c changed the names of its library and of its pkg-config file in version 6.
PKG_CONFIG ?= pkg-config
msgpack_flags = $(shell $(PKG_CONFIG) $(1) msgpack-c 2>/dev/null || $(PKG_CONFIG) $(1) msgpack 2>/dev/null)
MSGPACK_CFLAGS := $(call msgpack_flags,--cflags)
MSGPACK_LIBS := $(or $(call msgpack_flags,--libs),-lmsgpackc)
LIBS = $(HEAP_LIBS) -Wl,--as-needed -lck -lurcu-bp $(MSGPACK_LIBS) -lxxhash -lzstd -lm

# Loading these takes a tenth of a short run, so the command holds them if their archives are there.
ifeq ($(OPTIMIZE),-O2 -g)
LINKED_IN ?= -lck -lxxhash -lzstd $(filter -l%,$(MSGPACK_LIBS))
endif
archive_for = $(if $(filter /%,$(shell $(CC) -print-file-name=$(1:-l%=lib%.a))),$(1:-l%=-l:lib%.a))
COMMAND_LIBS := $(foreach flag,$(LIBS), \
    $(or $(if $(filter $(LINKED_IN),$(flag)),$(call archive_for,$(flag))),$(flag)))

# `make V=1` shows each command whole.
show = $(if $(V),,@echo '$(1) $@';)
sources = $(sort $(shell find $(1) -name '*.c' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
link = $(CC) $(ALL_CFLAGS) $(LDFLAGS) $(filter %.o,$^) $(filter %.a,$^) $(LIBS)

LIB_OBJECTS := $(call objects,$(filter-out src/check/%,$(call sources,src)))
CLI_OBJECTS := $(call objects,$(call sources,tools/cli))
# Each tests/**/*_test.c is a cmocka program.
TESTS := $(patsubst %.c,$(BUILD)/%,$(filter %_test.c,$(call sources,tests)))
TEST_SUPPORT := $(call objects,$(call sources,tests/support))
.SECONDARY: $(call objects,$(call sources,tests))

include $(sort $(wildcard tools/make/*.mk))

$(BUILD)/%.o: %.c | $(BUILD)/libraries.found
	@mkdir -p $(@D)
	$(call show,CC) $(CC) $(ALL_CFLAGS) $(LTO_CFLAGS) -MMD -MP -c $< -o $@

# The library with its private functions, for the command and the tests.
$(BUILD)/internal.a: $(LIB_OBJECTS)
	$(call show,AR) rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/phlat: private LIBS = $(COMMAND_LIBS)
$(BUILD)/phlat: $(CLI_OBJECTS) $(BUILD)/internal.a
	$(call show,LINK) $(link) $(LTO) -o $@

$(BUILD)/tests/%.o: ALL_CFLAGS += -Itests
$(BUILD)/tests/%.o: LTO_CFLAGS :=
$(BUILD)/tests/%_test: $(BUILD)/tests/%_test.o $(TEST_SUPPORT) $(BUILD)/internal.a
	$(call show,LINK) $(link) $(TEST_LIBS) -lcmocka -o $@

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD) -type f -name '*.d' 2>/dev/null)
