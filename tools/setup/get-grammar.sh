#!/bin/sh
# Downloads tree-sitter's PHP grammar (MIT licence) with npm, checks it, and unpacks its C sources.
# Usage: get-grammar.sh VERSION SHA256 FOLDER
set -eu

version=$1 checksum=$2 folder=$3
work=$(mktemp -d)
trap 'rm -rf "$work" "$folder.part"' EXIT

echo "Downloading tree-sitter-php $version with npm." >&2
(cd "$work" && npm pack --silent --ignore-scripts "tree-sitter-php@$version" >/dev/null) || {
    echo "npm could not download tree-sitter-php $version." >&2
    exit 1
}
archive=$work/tree-sitter-php-$version.tgz
echo "$checksum  $archive" | sha256sum --check --status || {
    echo "tree-sitter-php $version does not have the checksum $checksum." >&2
    exit 1
}

mkdir -p "$folder.part"
tar -xzmf "$archive" -C "$folder.part" --strip-components=1 --no-same-owner \
    package/LICENSE package/common/scanner.h package/php_only/src
rm -rf "$folder"
mv "$folder.part" "$folder"
