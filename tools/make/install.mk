# Installing, by hand or as a Debian package.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

PHP_CLASSES := $(wildcard tools/ffi/*.php)
MANUAL_PAGES := $(wildcard docs/*.md)

# Each file that is copied as it is, as SOURCE:DESTINATION.
COPIED  = $(BUILD)/$(SHARED):$(LIBDIR)/$(SHARED) $(BUILD)/libphlat.a:$(LIBDIR)/libphlat.a \
          $(BUILD)/phlat.1:$(DATADIR)/man/man1/phlat.1 \
          tools/packaging/completion.bash:$(DATADIR)/bash-completion/completions/phlat \
          LICENSE:$(DATADIR)/doc/phlat/copyright \
          $(foreach file,$(HEADERS),$(file):$(file:include/%=$(INCLUDEDIR)/%)) \
          $(foreach file,$(PHP_CLASSES),$(file):$(DATADIR)/php/Phlat/$(notdir $(file))) \
          $(foreach file,$(MANUAL_PAGES),$(file):$(DATADIR)/doc/phlat/$(notdir $(file)))
source_of = $(firstword $(subst :, ,$(1)))
destination_of = $(lastword $(subst :, ,$(1)))

PKG_CONFIG_FILE := $(LIBDIR)/pkgconfig/phlat.pc
FFI_FILE := $(DATADIR)/php/Phlat/phlat.ffi.h
INSTALLED  = $(foreach pair,$(COPIED),$(call destination_of,$(pair))) $(BINDIR)/phlat \
             $(LIBDIR)/$(SONAME) $(LIBDIR)/libphlat.so $(PKG_CONFIG_FILE) $(FFI_FILE)

staged = $(foreach path,$(1),'$(DESTDIR)$(path)')
update_loader = if [ -z '$(DESTDIR)' ] && [ "$$(id -u)" = 0 ]; then PATH=$$PATH:/sbin ldconfig; fi

.PHONY: install uninstall deb test-install
all: $(BUILD)/phlat.1

$(BUILD)/phlat.1: tools/packaging/manual.sh tools/packaging/phlat.1.in $(BUILD)/phlat
	$(call show,GEN) $< $(or $(PHLAT),$(BUILD)/phlat) >$@

install: all
	@install -d $(call staged,$(sort $(dir $(INSTALLED))))
	@install -m 755 $(BUILD)/phlat $(call staged,$(BINDIR)/phlat)
	@$(foreach pair,$(COPIED),install -m 644 $(call source_of,$(pair)) \
	                                  $(call staged,$(call destination_of,$(pair))) &&) true
	@ln -sf $(SHARED) $(call staged,$(LIBDIR)/$(SONAME))
	@ln -sf $(SONAME) $(call staged,$(LIBDIR)/libphlat.so)
	@sed -e 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@INCLUDEDIR@|$(INCLUDEDIR)|' \
	     -e 's|@VERSION@|$(VERSION)|; s|@LIBS@|$(LIBS)|' tools/packaging/phlat.pc.in \
	     >$(call staged,$(PKG_CONFIG_FILE))
	@CC='$(CC)' tools/ffi/declarations.sh $(LIBDIR)/$(SONAME) >$(call staged,$(FFI_FILE))
	@chmod 644 $(call staged,$(PKG_CONFIG_FILE) $(FFI_FILE))
	@$(update_loader)
	@echo 'Installed phlat $(VERSION) in $(DESTDIR)$(PREFIX)'

uninstall:
	@rm -f $(call staged,$(INSTALLED))
	@rmdir $(call staged,$(INCLUDEDIR)/phlat $(DATADIR)/php/Phlat $(DATADIR)/doc/phlat) 2>/dev/null || true
	@$(update_loader)
	@echo 'Removed phlat from $(DESTDIR)$(PREFIX)'

deb: all
	@rm -rf $(BUILD)/deb
	@$(MAKE) install DESTDIR=$(abspath $(BUILD))/deb/debian/phlat PREFIX=/usr \
	         LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH) >/dev/null
	@tools/packaging/deb.sh $(BUILD)/deb $(VERSION)

# This one really installs into the system, and removes what it installed.
test-install: deb
	@tests/tools/packaging/system_install.sh $(BUILD)/phlat_$(VERSION)_$$(dpkg --print-architecture).deb
