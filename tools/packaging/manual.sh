#!/bin/bash
# Usage: manual.sh PHLAT
#
# Prints the man page. Its commands, options and rules come from PHLAT's own help, so the two agree.
set -euo pipefail

phlat=$1
template=$(dirname "$0")/phlat.1.in

escape() {
    sed -e 's/\\/\\e/g; s/-/\\-/g' -e "s/'/\\\\(aq/g"
}

# Turns one command's help into a subsection. The help's own lines are kept as they are laid out.
describe() {
    echo ".SS $1"
    "$phlat" "$1" --help | escape | awk '
        sub(/^Usage: /, "") { print ".B " $0; print ".PP"; print ".nf"; getline; next }
        /^Options:$/ { print ".fi"; options = 1; next }
        !options { if (NF && gap) print ".sp"; if (NF) print "\\&" $0; gap = !NF; next }
        match($0, /^ +(\\-., )?\\-\\-[^ ]+( [^ ]+)?/) {
            name = substr($0, 1, RLENGTH); $0 = substr($0, RLENGTH + 1)
            sub(/^ +/, "", name); print ".TP"; print ".B " name
        }
        { sub(/^ +/, ""); print "\\&" $0 }'
}

version=$("$phlat" --version)
sed -e "s/@VERSION@/$version/" -e '/^@COMMANDS@$/,$d' "$template"
"$phlat" --help | awk '/^  [a-z]/ { print $1 }' | while read -r command; do
    describe "$command"
done
echo '.SH RULES'
"$phlat" explain | escape | awk '
    /^[a-z]/ { sub(/:$/, "", $1); print ".PP"; print ".I " $1 }
    /^ / { print ".TP"; print ".B " $1 }
    NF { sub(/^ *[^ ]+ */, ""); print "\\&" $0 }'
sed '1,/^@COMMANDS@$/d' "$template"
