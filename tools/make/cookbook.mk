# The recipes of docs/library/cookbook, which tests/core/generics/cookbook_test.sh runs. They see only include/.

RECIPES := $(patsubst %.c,$(BUILD)/%,$(wildcard docs/library/cookbook/*.c))

$(RECIPES:=.o): ALL_CFLAGS := $(filter-out -Isrc -Itools,$(ALL_CFLAGS))
$(RECIPES:=.o): LTO_CFLAGS :=
$(RECIPES): %: %.o $(BUILD)/internal.a
	$(call show,LINK) $(link) -o $@

test: $(RECIPES)
