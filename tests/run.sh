#!/bin/bash
# Usage: tests/run.sh TEST...
#
# Runs cmocka programs and test scripts, one on each core. Prints a line for each, the whole output
# of those that fail, and the totals. A test that reports no case has failed.
#
# PHLAT is the command under test. EMULATOR, if set, runs the compiled tests. TEST_TIMEOUT is the
# most seconds that one test may take.
set -euo pipefail

export PHLAT=${PHLAT:-build/phlat}
unset MAKEFLAGS MFLAGS MAKELEVEL

launch() {
    local runner=${EMULATOR:-}
    case $1 in
    *.sh) [[ -x $1 ]] && runner= || runner=bash ;;
    *.py) runner=/usr/bin/python3 && [[ -x $runner ]] || runner=python3 ;;
    esac
    # shellcheck disable=SC2086 # The emulator may come with arguments.
    timeout --verbose --kill-after 10 "${TEST_TIMEOUT:-600}" $runner "$1" </dev/null
}

# Prints how many cases passed and failed, from cmocka's lines or a script's closing line.
count_cases() {
    awk '/^\[  PASSED  \] [0-9]+ test/ { passed += $4 }
         /^\[  FAILED  \] [0-9]+ test/ { failed += $4 }
         /^[0-9]+ passed, [0-9]+ failed/ { passed = $1; failed = $3 }
         END { print passed + 0, failed + 0 }' "$1"
}

run_one() {
    local log status=0 passed failed
    log=$(mktemp -p "$results")
    launch "$1" >"$log" 2>&1 || status=$?
    read -r passed failed < <(count_cases "$log")
    if ((status == 0 && passed > 0 && failed == 0)); then
        printf 'ok    %s (%d cases, %d s)\n' "$1" "$passed" "$SECONDS"
    else
        failed=$((failed > 0 ? failed : 1))
        printf '%s\nFAIL  %s (exit status %d)\n' "$(sed 's/^/    /' "$log")" "$1" "$status"
    fi
    echo "$passed $failed $1" >>"$results/counts"
}

results=$(mktemp -d)
trap 'rm -rf "$results"' EXIT
export results
export -f launch count_cases run_one

# shellcheck disable=SC2016 # The inner shell expands it.
printf '%s\0' "${@:?name at least one test}" | xargs -0 -n 1 -P "$(nproc)" bash -c 'run_one "$1"' -

awk '{ passed += $1; failed += $2 } $2 { print "failed: " $3 }
     END { printf "%d passed, %d failed\n", passed, failed; exit (failed > 0) }' "$results/counts"
