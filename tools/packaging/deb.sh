#!/bin/bash
# Usage: deb.sh FOLDER VERSION
#
# Packs the tree that `make install` left in FOLDER/debian/phlat, the layout that dpkg-shlibdeps
# expects, and writes the package beside FOLDER.
set -euo pipefail
umask 022

cd "$1"
version=$2
root=debian/phlat
architecture=$(dpkg --print-architecture)
package=$(dirname "$PWD")/phlat_${version}_$architecture.deb
programs=("$root/usr/bin/phlat" "$root"/usr/lib/*/"libphlat.so.$version")

strip --strip-unneeded "${programs[@]}"
strip --strip-debug "$root"/usr/lib/*/libphlat.a
gzip -9n "$root/usr/share/man/man1/phlat.1"

mkdir "$root/DEBIAN"
echo "libphlat 1 phlat (>= $version)" >"$root/DEBIAN/shlibs"
echo 'activate-noawait ldconfig' >"$root/DEBIAN/triggers"
(cd "$root" && find usr -type f -print0 | sort -z | xargs -0 md5sum >DEBIAN/md5sums)
touch debian/control
depends=$(dpkg-shlibdeps -O --warnings=0 "${programs[@]}")

cat >"$root/DEBIAN/control" <<CONTROL
Package: phlat
Version: $version
Architecture: $architecture
Maintainer: ${DEB_MAINTAINER:-The phlat authors <phlat@example.invalid>}
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: ${depends#shlibs:Depends=}
Suggests: php-cli, pkgconf
Section: devel
Priority: optional
Description: PHP type lattice, batch query engine and contract checker
 phlat decides subtyping, overlap, meets, joins and differences of PHP types,
 for one query or for logs of millions, and checks PHP code against its
 declared types. This package has the command, the C library with its header,
 and a PHP class that calls the library through FFI.
CONTROL

dpkg-deb --root-owner-group --build "$root" "$package" >/dev/null
echo "Wrote $package"
