# The oracle of inference, which docs/development/testing-inference.md describes.

FLOW_ORACLE_OPTIONS ?= --programs 12 --builtins 6 --libraries 8

.PHONY: flow-oracle flow-mutants
flow-oracle: $(BUILD)/phlat
	php tests/check/oracle/oracle.php --phlat $< $(FLOW_ORACLE_OPTIONS)

flow-mutants:
	+PHLAT=build/phlat tests/check/oracle/flow_mutants.py $(FAULTS)
