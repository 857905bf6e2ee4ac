# Installing, by hand or as a Debian package.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

.PHONY: install uninstall deb test-install
all: $(BUILD)/phlat.1

$(BUILD)/phlat.1: tools/packaging/manual.sh tools/packaging/phlat.1.in $(BUILD)/phlat
	$(call show,GEN) $< $(or $(PHLAT),$(BUILD)/phlat) >$@

INSTALL_VARIABLES := DESTDIR PREFIX BINDIR LIBDIR INCLUDEDIR DATADIR BUILD SHARED SONAME HEADERS \
                     VERSION LIBS CC
quoted = '$(subst ','\'',$(1))'

install: all
install uninstall:
	@$(foreach name,$(INSTALL_VARIABLES),$(name)=$(call quoted,$($(name)))) tools/packaging/install.sh $@

# A package leaves each library to its own package, so the command is linked again.
deb: all
	@rm -rf $(BUILD)/deb $(BUILD)/phlat
	@$(MAKE) install LINKED_IN= DESTDIR=$(abspath $(BUILD))/deb/debian/phlat PREFIX=/usr \
	         LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH) >/dev/null
	@tools/packaging/deb.sh $(BUILD)/deb $(VERSION)

# This one really installs into the system, and removes what it installed.
test-install: deb
	@tests/tools/packaging/system_install.sh $(BUILD)/phlat_$(VERSION)_$$(dpkg --print-architecture).deb
