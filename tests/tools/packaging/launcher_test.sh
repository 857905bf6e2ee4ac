#!/bin/bash
# vendor/bin/phlat, which starts the Composer package's binary for the machine.
set -euo pipefail
source tests/support/cases.sh

launcher=$scratch/package/bin/phlat
install -D tools/packaging/composer/phlat.php "$launcher"
# Without its mode, as some ways of unpacking leave it.
install -D -m 644 "${PHLAT:-build/phlat}" "$scratch/package/linux-$(uname -m)/phlat"

case_words_input_and_status_pass_through() {
    local lacking output status
    for lacking in '' pcntl_exec; do
        status=0
        output=$(cd "$scratch" && php -d disable_functions="$lacking" "$launcher" \
            check -q --stdin-path 'a b.php' - <<<'<?php strlen([]);') || status=$?
        same "$status ${output%%: error*}" '1 a b.php:1:14'
    done
}

case_a_system_without_a_binary_is_told_so() {
    local said status=0
    install -D "$launcher" "$scratch/empty/bin/phlat"
    said=$("$scratch/empty/bin/phlat" check 2>&1) || status=$?
    same "$status ${said%%.*}" "2 phlat: this package has no binary for Linux on $(uname -m)"
}

run_cases
