#!/bin/sh
# Checks one code base from Debian, and shows what was found and the coercion report.
#
#     tools/corpus/demo.sh PHLAT CORPUS PROJECT OUTPUT_FOLDER
set -eu
phlat=$1 corpus=$2 project=$3 out=$4

"$(dirname "$0")/get.sh" "$corpus" "$project"
mkdir -p "$out"

check() {
    "$phlat" check --fail-on never --root "$corpus/$project" "$@" "$corpus/$project"
}

printf '\n== phlat check on %s: the first findings ==\n\n' "$project"
check --quiet --min-severity warning --output "$out/$project-findings.txt"
awk 'BEGIN { RS = ""; ORS = "\n\n" } NR <= 4' "$out/$project-findings.txt"

printf '== All its findings, by rule ==\n\n'
check --format summary --report "$out/$project.html" 2>&1

printf '\n== Its coercion report ==\n\n'
check --quiet --output /dev/null --report "$out/$project-report.txt"
cat "$out/$project-report.txt"

printf '\nThe findings as a page to browse: %s\n\n' "$out/$project.html"
