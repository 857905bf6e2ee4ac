#!/bin/bash
# Each recipe must print just what the text file beside its source says.
set -uo pipefail

passed=0
failed=0
for source in docs/library/cookbook/*.c; do
    recipe=${source%.c}
    # shellcheck disable=SC2086 # The emulator may come with arguments.
    if ${EMULATOR:-} "${BUILD:-build}/$recipe" | diff -u "$recipe.txt" -; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
    fi
done
echo "$passed passed, $failed failed"
((failed == 0))
