# The frame of a test script: a scratch folder, and a runner for the functions named case_*.
# shellcheck shell=bash

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

same() {
    diff <(echo "$1") <(echo "$2")
}

# A case fails at its first failing command.
run_cases() {
    local name passed=0 failed=0
    set +e
    for name in $(compgen -A function case_); do
        (
            set -eo pipefail
            "$name"
        )
        case $? in
        0) passed=$((passed + 1)) ;;
        *) failed=$((failed + 1)) && echo "FAILED: $name" ;;
        esac
    done
    echo "$passed passed, $failed failed"
    ((failed == 0))
}
