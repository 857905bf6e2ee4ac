# libphlat, shared and static, and its declarations for PHP's FFI.

# Every release keeps the interface of those before it, so this number does not change.
SONAME := libphlat.so.1
SHARED := libphlat.so.$(VERSION)
HEADERS := $(sort $(shell find include -name '*.h'))
OBJCOPY ?= objcopy

all: $(BUILD)/libphlat.a $(BUILD)/libphlat.so $(BUILD)/phlat.ffi.h

# One object whose private functions are local, so that the static library hides them too.
$(BUILD)/libphlat.o: $(LIB_OBJECTS)
	$(call show,LINK) $(CC) $(ALL_CFLAGS) $(if $(LTO),$(LTO) -flinker-output=nolto-rel) -r -nostdlib $^ -o $@
	@$(OBJCOPY) --localize-hidden -R '.gnu.lto_*' -R '.gnu.debuglto_*' $@

$(BUILD)/libphlat.a: $(BUILD)/libphlat.o
	$(call show,AR) rm -f $@ && $(AR) rcs $@ $^

# nodelete: liburcu and mimalloc run code when a thread ends, which may be after dlclose().
$(BUILD)/$(SHARED): $(BUILD)/libphlat.o
	$(call show,LINK) $(link) -shared -Wl,-soname,$(SONAME) -Wl,-z,nodelete -Wl,-z,defs -o $@

$(BUILD)/libphlat.so: $(BUILD)/$(SHARED)
	@ln -sf $(SHARED) $(BUILD)/$(SONAME) && ln -sf $(SONAME) $@

$(BUILD)/phlat.ffi.h: tools/ffi/declarations.sh $(HEADERS) | $(BUILD)/libraries.found
	$(call show,GEN) CC='$(CC)' $< $(abspath $(BUILD))/$(SONAME) >$@
