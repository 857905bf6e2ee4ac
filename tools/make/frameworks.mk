# phlat's stubs for frameworks, which the assembler includes.

FRAMEWORK_STUBS := $(BUILD)/src/check/project/frameworks.o

$(FRAMEWORK_STUBS): $(wildcard src/check/project/frameworks/*.stub)
$(FRAMEWORK_STUBS): LTO_CFLAGS :=
$(FRAMEWORK_STUBS): export CCACHE_DISABLE := 1
