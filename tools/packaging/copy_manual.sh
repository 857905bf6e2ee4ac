#!/bin/bash
# Usage: copy_manual.sh FOLDER
#
# Copies all of docs/ into FOLDER. The README, and whatever else a page links to outside docs/, goes
# into FOLDER/project, and the links are changed to match.
set -euo pipefail
umask 022

out=$1

# Sets `place` to where a path of the repository goes in FOLDER.
find_place() {
    if [[ $1 == docs || $1 == docs/* ]]; then place=.${1#docs}; else place=./project/$1; fi
}

copy_outsider() {
    [[ $1 != docs && $1 != docs/* && ! -e $out/project/$1 ]] || return 0
    cp -r --parents --no-preserve=mode "$1" "$out/project"
    [[ $1 != *.md ]] || mend_links "$1"
}

mend_links() {
    local page=$1 place copy links targets text i to_top
    mapfile -t links < <(grep -oP '\]\(\K[^)#: ]+(?=[)#])' "$page" | sort -u)
    ((${#links[@]})) || return 0
    mapfile -t targets < <(realpath -sm --relative-to=. -- "${links[@]/#/$page/../}")
    find_place "$page"
    copy=$out/$place
    to_top=${place#./}
    to_top=${to_top//[^\/]/}
    text=$(<"$page")
    for i in "${!links[@]}"; do
        [[ -e ${targets[i]} && ($page != docs/* || ${targets[i]} != docs/*) ]] || continue
        find_place "${targets[i]}"
        place=${to_top//\//../}${place#./}
        text=${text//"](${links[i]})"/"]($place)"}
        text=${text//"](${links[i]}#"/"]($place#"}
        copy_outsider "${targets[i]}"
    done
    printf '%s\n' "$text" >"$copy"
}

mkdir -p "$out/project"
cp -r --no-preserve=mode docs/. "$out"
copy_outsider README.md
grep -rlF --include='*.md' '](../' docs | while read -r page; do
    mend_links "$page"
done
