# The report's markup, style and script are files of their own, compiled into the library.

LIB_OBJECTS += $(BUILD)/src/batch/reports/html/assets.o

$(BUILD)/src/batch/reports/html/assets.o: $(addprefix src/batch/reports/html/page.,html css js)
	@mkdir -p $(@D)
	$(call show,EMBED) for file in $^; do \
	    echo "const char html_asset_$${file##*.}[] = {"; \
	    od -An -v -td1 $$file | sed 's/[0-9][0-9]*/&,/g'; \
	    echo "0};"; \
	done | $(CC) $(ALL_CFLAGS) -xc -c - -o $@
