# A goal that has a list in tools/setup/packages/ installs the Debian packages that it lacks. That
# happens while this file is read, so before anything is compiled, whatever -j says.

PACKAGE_GROUPS := $(basename $(basename $(notdir $(wildcard tools/setup/packages/*.txt))))
TESTING_GOALS := test sanitize sanitize-quick sanitize-address sanitize-thread

# Not empty if this run may install and download. Plain `make` and `make install` may not.
SET_UP := $(filter setup demo $(TESTING_GOALS) $(filter-out build,$(PACKAGE_GROUPS)),$(MAKECMDGOALS))
DRY_RUN := $(findstring n,$(firstword -$(MAKEFLAGS)))

ifneq ($(SET_UP),)
ifeq ($(DRY_RUN),)
$(shell tools/setup/ensure.sh build setup $(SET_UP) $(if $(filter $(TESTING_GOALS),$(SET_UP)),test) >&2)
ifneq ($(.SHELLSTATUS),0)
$(error set-up failed)
endif
endif
endif

# These goals use every core unless -j says otherwise.
PARALLEL_GOALS := setup demo lint deb dist test-dist test-arm64 test-install $(TESTING_GOALS)
ifeq ($(MAKELEVEL)$(filter-out $(PARALLEL_GOALS),$(or $(MAKECMDGOALS),all)),0)
MAKEFLAGS += -j$(shell nproc 2>/dev/null || echo 1)
endif
MAKEFLAGS += --no-print-directory

.PHONY: setup
setup: all

$(BUILD)/libraries.found: tools/setup/probe.c
	@mkdir -p $(@D)
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) $< $(LIBS) -o $@ || { \
	    echo "phlat needs a C compiler and some libraries, and one is missing."; \
	    tools/setup/ensure.sh --name build; \
	    echo "On Debian and Ubuntu, 'make setup' installs them and builds."; exit 1; } >&2
