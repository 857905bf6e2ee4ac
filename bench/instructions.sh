#!/bin/bash
# Usage: instructions.sh PHLAT FIGURES [--rewrite]
#
# Counts the instructions that `phlat run` takes on two small generated logs, and fails if either
# count is more than 10% above the one in FIGURES. Unlike time, the count ignores other load.
set -euo pipefail

phlat=$1
figures=$2
declare -A queries=([repeating]=1000000 [distinct]=50000)

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

for workload in repeating distinct; do
    "$phlat" generate "$workload" --queries "${queries[$workload]}" --pairs 1000 --classes 512 \
        --quiet -o "$scratch/log"
    valgrind --quiet --tool=callgrind --callgrind-out-file="$scratch/profile" \
        "$phlat" run --quiet --threads 1 -o "$scratch/answers" "$scratch/log"
    echo "$workload $(awk '/^summary:/ { print $2 }' "$scratch/profile")"
done >"$scratch/counts"

if [[ ${3:-} == --rewrite ]]; then
    {
        echo "# Written by 'make rewrite-instructions', on $(uname -m) with $(cc --version | head -n 1)."
        cat "$scratch/counts"
    } >"$figures"
fi

awk 'NR == FNR { before[$1] = $2; next }
     !($2 > 0 && before[$1] > 0) { print $1 ": no count"; failed = 1; next }
     { rise = 100 * ($2 / before[$1] - 1); failed = failed || rise > 10
       printf "%s: %.1f million instructions, %+.1f%%%s\n", $1, $2 / 1e6, rise,
              (rise > 10 ? ", which is more than the 10% allowed" : "") }
     END { exit failed }' "$figures" "$scratch/counts"
