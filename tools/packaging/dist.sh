#!/bin/bash
# Usage: dist.sh WORK OUT VERSION MACHINE...
#
# Packs the static binaries that `make dist` built under WORK into the archives of a release.
set -euo pipefail
umask 022

work=$1 out=$2 version=$3
shift 3
here=$(dirname "$0")
stage=$work/stage
changed=$(git log -1 --format=%ct)

fill_in() {
    sed "s/@VERSION@/$version/g" "$here/$1" >"$2"
}

# Usage: add_licences FOLDER MACHINE
add_licences() {
    local package root=$work/$2/root
    mkdir -p "$1/licences"
    cp LICENSE "$1"
    fill_in NOTICE.in "$1/NOTICE"
    for package in "$root"/usr/share/doc/lib{c6,urcu,ck,msgpack,xxhash,zstd}*-dev; do
        cp "$package/copyright" "$1/licences/$(basename "$package" -dev).txt"
    done
    # Those files refer to these.
    cp /usr/share/common-licenses/{LGPL-2.1,GPL-2,Apache-2.0} "$1/licences"
}

# Usage: pack NAME [FOLDER OF OUT]
pack() {
    tar -C "$stage" --sort=name --owner=0 --group=0 --numeric-owner --mtime="@$changed" \
        --format=ustar -c "$1" | gzip -9n >"$out/${2:-.}/$1.tar.gz"
}

rm -rf "$stage" "$out"
mkdir -p "$out/composer"

composer=phlat-$version-composer
install -D "$here/composer/phlat.php" "$stage/$composer/bin/phlat"
fill_in composer/composer.json.in "$stage/$composer/composer.json"
install -D -m 644 -t "$stage/$composer/phpstan" "$here"/../phpstan/*
add_licences "$stage/$composer" "$1"
for machine; do
    alone=phlat-$version-linux-$machine
    install -D "$work/$machine/build/phlat" "$stage/$alone/phlat"
    install -D "$work/$machine/build/phlat" "$stage/$composer/linux-$machine/phlat"
    add_licences "$stage/$alone" "$machine"
    pack "$alone"
done
pack "$composer" composer

sources=phlat-$version-sources
mkdir -p "$stage/$sources/phlat"
git ls-files -z | tar --null -T - -c | tar -C "$stage/$sources/phlat" -x
cp -r "$work/sources" "$stage/$sources/libraries"
pack "$sources"

(cd "$out" && sha256sum -- *.tar.gz composer/* >SHA256SUMS)
echo "Wrote into $out:"
cut -d' ' -f2- "$out/SHA256SUMS"
