# Formatters and linters, on every file of the project or on FILES='a.c b.sh'.

FILES = $(shell find .ci bench docs/library/cookbook include src tests tools -type f \
                -not -path '*/fixtures/*' -not -regex 'tests/check/\(flow\|rules\)/.*\.php' \
                2>/dev/null | sort)
LINT_FILES := $(FILES)
C_FILES := $(filter %.c %.h,$(LINT_FILES))
SHELL_FILES := $(filter %.sh %.bash %.sbatch .ci/run,$(LINT_FILES))
PYTHON_FILES := $(filter %.py,$(LINT_FILES))
PHP_FILES := $(filter %.php,$(LINT_FILES))
TIDY_FILES := $(filter %.c,$(C_FILES))
# One process for each folder: starting clang-tidy takes as long as it needs for a small file.
TIDY_GOALS := $(patsubst %/,tidy/%,$(sort $(dir $(TIDY_FILES))))
files_in = $(foreach file,$(2),$(if $(filter $(1)/,$(dir $(file))),$(file)))

.PHONY: lint layers layers-of-includes format lint-format lint-shell lint-python lint-php $(TIDY_GOALS)
lint: $(if $(C_FILES),lint-format) $(if $(SHELL_FILES),lint-shell) \
      $(if $(PYTHON_FILES),lint-python) $(if $(PHP_FILES),lint-php) $(TIDY_GOALS)

# The whole check needs every object, so with FILES lint makes do with the includes.
lint: $(if $(filter file,$(origin FILES)),layers,layers-of-includes)

layers: $(call objects,$(call sources,src tools/cli))
	@tools/lint/layers.py --build $(BUILD) $^

layers-of-includes:
	@tools/lint/layers.py

format:
	@clang-format -i $(C_FILES)

lint-format:
	@clang-format --dry-run --Werror $(C_FILES)

lint-shell:
	@shellcheck --external-sources $(SHELL_FILES)

lint-python:
	@flake8 --max-line-length 100 $(PYTHON_FILES)
	@MYPYPATH=$$PYTHONPATH mypy --strict --scripts-are-modules --ignore-missing-imports \
	    --cache-dir $(BUILD)/mypy --no-error-summary $(PYTHON_FILES)

lint-php:
	@for file in $(PHP_FILES); do said=$$(php -l $$file) || { echo "$$said"; exit 1; }; done
	@phpcs -q --standard=PSR12 $(PHP_FILES)

# -fno-caret-diagnostics silences the count of warnings in system headers.
$(TIDY_GOALS): tidy/%:
	@clang-tidy --quiet $(call files_in,$*,$(TIDY_FILES)) -- $(ALL_CFLAGS) -Itests $(TIDY_CFLAGS) \
	    -fno-caret-diagnostics
