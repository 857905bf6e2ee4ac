# What a release offers for download: static binaries, and the Composer package that holds them.

DIST := $(abspath $(BUILD))/dist
DIST_WORK := $(abspath $(BUILD))/dist-work
DIST_MACHINES := x86_64 aarch64
debian_name_x86_64 := amd64
debian_name_aarch64 := arm64

# Debian has no static mimalloc, so these binaries use the C library's heap.
DIST_PACKAGES := libc6-dev $(filter-out libmimalloc-dev, \
    $(shell sed 's/.*|//' tools/setup/packages/build.library.txt | grep -o '^lib[^ ]*-dev'))
DIST_LIBS := -lck -lurcu-bp -lurcu-common $(MSGPACK_LIBS) -lxxhash -lzstd -lm
# The last point release, without later updates: mirrors do not always have the sources of those.
DIST_SUITE ?= $(shell . /etc/os-release && echo $$VERSION_CODENAME)
DIST_BINARIES := $(DIST_MACHINES:%=dist-binary-%)

.PHONY: dist test-dist $(DIST_BINARIES)
.SECONDARY: $(DIST_MACHINES:%=$(DIST_WORK)/%/root.ready)

# Both binaries are linked with libraries unpacked here, whose versions are therefore known.
$(DIST_WORK)/%/root.ready: tools/ports/sysroot.sh tools/setup/packages/build.library.txt
	@rm -rf $(@D)/build
	@SUITE='$(DIST_SUITE)' $< $(debian_name_$*) $(@D)/root $(DIST_PACKAGES)
	@touch $@

$(DIST_BINARIES): dist-binary-%: $(DIST_WORK)/%/root.ready
	@$(MAKE) BUILD=$(DIST_WORK)/$*/build $(DIST_WORK)/$*/build/phlat AR=$*-linux-gnu-gcc-ar \
	    CC='$*-linux-gnu-gcc --sysroot=$(<D)/root' CPPFLAGS='-DPHLAT_SYSTEM_MALLOC -g0' \
	    LIBS='$(DIST_LIBS)' \
	    LDFLAGS='-static -s -B$(<D)/root/usr/lib/$*-linux-gnu -L$(<D)/root/usr/lib/$*-linux-gnu'

$(DIST_WORK)/sources.ready: tools/packaging/library_sources.sh $(DIST_MACHINES:%=$(DIST_WORK)/%/root.ready)
	@$< $(@D)/sources $(DIST_MACHINES:%=$(@D)/%/root/sources.txt)
	@touch $@

dist: $(DIST_BINARIES) $(DIST_WORK)/sources.ready
	@tools/packaging/dist.sh $(DIST_WORK) $(DIST) $(VERSION) $(DIST_MACHINES)

# This one makes a bare Debian, and so needs root or sudo.
test-dist: dist
	@tests/tools/packaging/composer_install.sh $(DIST) $(lastword $(BARE_RELEASE))
