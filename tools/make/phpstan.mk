# The PHPStan extension. PHPStan is not part of the project: PHPSTAN is its command.

.PHONY: test-phpstan phpstan-differences

test-phpstan: $(BUILD)/phlat
	$(if $(PHPSTAN),,$(error say where PHPStan 2 is, as in PHPSTAN=/path/to/vendor/bin/phpstan))
	@PHPSTAN='$(if $(wildcard $(PHPSTAN)),$(abspath $(PHPSTAN)),$(PHPSTAN))' PHLAT=$< \
	    tests/run.sh tests/tools/phpstan/real_phpstan.py

# Counts by kind where phlat differs from PHPStan in LOGS='a/queries.msgpack b/queries.msgpack'.
phpstan-differences: $(BUILD)/phlat
	@/usr/bin/python3 bench/phpstan_differences.py --phlat $< $(LOGS)
