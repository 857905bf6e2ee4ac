#!/bin/bash
# Usage: slurm-run.sh [-n SHARDS] [-d FOLDER] [-t TRIES] [-r REPORT] -o OUT -- [RUN OPTION...] LOG...
#
# Answers the logs as a Slurm job array, one task for each shard, and merges the parts into OUT.
# A part appears only when it is whole, so the parts in FOLDER (default: OUT.parts) are the shards
# that succeeded. Only the others are submitted again, TRIES times in all (default: 3), or when the
# script is run again; they are removed once they are merged.
#
# Every node must see FOLDER, the logs and $PHLAT (default: phlat) under the same names.
# SBATCH_OPTIONS is passed to sbatch, as in "--partition=short --cpus-per-task=16".
set -euo pipefail

phlat=${PHLAT:-phlat}

# As a task of the array: slurm-run.sh --task SHARDS FOLDER [RUN OPTION...] LOG...
if [[ ${1:-} == --task ]]; then
    shard=$SLURM_ARRAY_TASK_ID status=0
    "$phlat" run --shard "$shard/$2" -o "$3/$shard.part" "${@:4}" || status=$?
    # Status 1 only says that some query has an error for its answer.
    ((status <= 1)) || rm -f "$3/$shard.part"
    exit $((status == 1 ? 0 : status))
fi

usage() {
    sed -n 's/^# \(Usage:.*\)/\1/p' "$0" >&2
    exit 2
}

shards=16 tries=3 folder='' out='' report=()
while getopts n:d:t:r:o: option; do
    case $option in
    n) shards=$OPTARG ;;
    d) folder=$OPTARG ;;
    t) tries=$OPTARG ;;
    r) report=(--report "$OPTARG") ;;
    o) out=$OPTARG ;;
    *) usage ;;
    esac
done
shift $((OPTIND - 1))
[[ -n $out && $# -gt 0 && $shards =~ ^[1-9][0-9]*$ && $tries =~ ^[0-9]+$ ]] || usage
folder=${folder:-$out.parts}
mkdir -p "$folder"

missing_shards() {
    local shard
    for ((shard = 1; shard <= shards; shard++)); do
        [[ -e $folder/$shard.part ]] || echo "$shard"
    done | paste -sd, -
}

for ((try = 1; ; try++)); do
    missing=$(missing_shards)
    [[ -n $missing ]] || break
    if ((try > tries)); then
        echo "slurm-run.sh: shards $missing still failed; see $folder/*.log" >&2
        exit 2
    fi
    echo "slurm-run.sh: submitting shards $missing" >&2
    # shellcheck disable=SC2086 # Several options.
    sbatch --wait --parsable --job-name=phlat --array="$missing" --output="$folder/%a.log" \
        ${SBATCH_OPTIONS:-} "$0" --task "$shards" "$folder" "$@" >/dev/null || true
done

parts=()
for ((shard = 1; shard <= shards; shard++)); do
    parts+=("$folder/$shard.part")
done
status=0
"$phlat" merge "${parts[@]}" -o "$out" "${report[@]}" || status=$?
# Parts that stayed would be taken for those of the next run.
if ((status <= 1)); then
    rm -f "${parts[@]}" "${parts[@]/%.part/.log}"
    rmdir --ignore-fail-on-non-empty "$folder"
fi
exit "$status"
