# `phlat check`: its objects, its part of the demo, and its measurements on real code.

CLI_OBJECTS += $(call objects,$(call sources,tools/check))

CORPUS ?= $(BUILD)/corpus
DEMO_PROJECT ?= composer

.PHONY: demo demo-check corpus check-precision check-faults check-bench test-browser
demo: demo-check

# In `make demo` it comes last, so that the two outputs do not mix under -j.
demo-check: $(BUILD)/phlat | $(if $(filter demo,$(MAKECMDGOALS)),demo-log)
	@tools/corpus/demo.sh $(BUILD)/phlat $(CORPUS) $(DEMO_PROJECT) $(BUILD)/demo

corpus:
	@tools/corpus/get.sh $(CORPUS)

# ARGS goes to the script, as in `make check-faults ARGS='--seed 7 --missed'`.
check-precision: corpus $(BUILD)/phlat
	@tools/corpus/precision.py --phlat $(BUILD)/phlat $(CORPUS) $(ARGS)

check-faults: corpus $(BUILD)/phlat
	@tools/corpus/plant.py --phlat $(BUILD)/phlat $(CORPUS) $(ARGS)

check-bench: corpus $(BUILD)/phlat
	@tools/corpus/bench.py --phlat $(BUILD)/phlat $(CORPUS) $(ARGS)

test-browser: $(BUILD)/phlat
	@PHLAT=$(BUILD)/phlat tests/check/browser.py
