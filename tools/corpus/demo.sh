#!/bin/sh
# Checks one code base from Debian, and shows what was found and the coercion report.
#
#     tools/corpus/demo.sh PHLAT CORPUS PROJECT OUTPUT_FOLDER
set -eu
phlat=$1 corpus=$2 project=$3 out=$4

"$(dirname "$0")/get.sh" "$corpus" "$project"
mkdir -p "$out"

# The code base comes without its libraries, so their names would all be unknown.
check() {
    "$phlat" check --fail-on never --disable unknown-class,unknown-function,unknown-constant \
        --root "$corpus/$project" "$@" "$corpus/$project"
}

printf '\n== phlat check on %s: a few of its findings ==\n\n' "$project"
check --quiet --min-severity warning --output "$out/$project-findings.txt"
awk 'BEGIN { RS = ""; ORS = "\n\n" }
     { match($0, /\[[a-z-]+\]\n/); kind = $2 substr($0, RSTART, RLENGTH) }
     length($0) < 450 && !seen[kind]++' "$out/$project-findings.txt"

printf '== All its findings, by rule ==\n\n'
check --format summary --report "$out/$project.html" 2>&1

printf '\n== Its coercion report ==\n\n'
check --quiet --output /dev/null --report "$out/$project-report.txt"
# The start of each section.
awk '/^[^ ]/ { shown = 0 } /^ +at / { next } !NF || shown++ < 6 { print substr($0, 1, 120) }' \
    "$out/$project-report.txt"

printf '\nThe whole report:   %s\n' "$out/$project-report.txt"
printf 'All the findings:   %s\n' "$out/$project-findings.txt"
printf 'A page to browse:   %s\n\n' "$out/$project.html"
