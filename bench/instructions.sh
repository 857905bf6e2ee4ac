#!/bin/bash
# Usage: instructions.sh PHLAT FIGURES [--rewrite]
#
# Counts the instructions that `phlat run` takes on two small generated logs, and `phlat check` on
# copies of a small program. It fails if a count is more than 10% above the one in FIGURES, or 25% for
# `check`, where each new rule has a cost. Unlike time, the count ignores other load.
set -euo pipefail

phlat=$1
figures=$2
declare -A queries=([repeating]=1000000 [distinct]=50000)

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

count() {
    valgrind --quiet --tool=callgrind --callgrind-out-file="$scratch/profile" \
        "$phlat" "${@:2}" --quiet --threads 1 -o "$scratch/output"
    echo "$1 $(awk '/^summary:/ { print $2 }' "$scratch/profile")" >>"$scratch/counts"
}

for workload in repeating distinct; do
    "$phlat" generate "$workload" --queries "${queries[$workload]}" --pairs 1000 --classes 512 \
        --quiet -o "$scratch/log"
    count "$workload" run "$scratch/log"
done

mkdir "$scratch/php"
for copy in {1..100}; do
    sed "s/^namespace Shop/&$copy/" "$(dirname "$0")/fixtures/shop.php" >"$scratch/php/$copy.php"
done
rm "$scratch/output"
count check check --fail-on never "$scratch/php"

if [[ ${3:-} == --rewrite ]]; then
    {
        echo "# Written by 'make rewrite-instructions', on $(uname -m) with $(cc --version | head -n 1)."
        cat "$scratch/counts"
    } >"$figures"
fi

awk 'NR == FNR { before[$1] = $2; next }
     !($2 > 0 && before[$1] > 0) { print $1 ": no count"; failed = 1; next }
     { rise = 100 * ($2 / before[$1] - 1); allowed = $1 == "check" ? 25 : 10
       failed = failed || rise > allowed
       printf "%s: %.1f million instructions, %+.1f%%%s\n", $1, $2 / 1e6, rise,
              (rise > allowed ? ", which is more than the " allowed "% allowed" : "") }
     END { exit failed }' "$figures" "$scratch/counts"
