#!/bin/bash
# Usage: report_picture.sh PHLAT PICTURE
#
# Takes the manual's picture of the report page, for the PHP that the rules are tested on.
set -euo pipefail

phlat=$(realpath "$1")
picture=$(realpath -m "$2")
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

mkdir "$folder/examples"
cp -r tests/check/rules/{access,contracts,logic,symbols} "$folder/examples"
cd "$folder/examples"
find . -name '*.php' -exec sed -i 's| *//=.*||' {} +
"$phlat" check . --quiet --fail-on never -o /dev/null --report "$folder/report.html"
# Chromium does not start as root with its sandbox.
((EUID == 0)) && sandbox=--no-sandbox
chromium --headless ${sandbox:+"$sandbox"} --user-data-dir="$folder" --hide-scrollbars \
    --disable-background-networking --host-resolver-rules='MAP * ~NOTFOUND' \
    --window-size=1200,860 --screenshot="$picture" "file://$folder/report.html"
