#!/bin/bash
# Usage: sysroot.sh ARCHITECTURE FOLDER PACKAGE...
#
# Unpacks Debian's packages for another architecture, with all that they depend on, into FOLDER.
# apt gets a state of its own, so nothing on this system changes. FOLDER/sources.txt names the
# source package of each, as NAME=VERSION. SUITE, if set, names the suite to take them from.
set -euo pipefail

architecture=$1
root=$2
shift 2

state=$(mktemp -d)
trap 'rm -rf "$state"' EXIT
mkdir -p "$state/lists/partial" "$state/cache/archives/partial"
touch "$state/status"

private_apt() {
    apt-get -qq -o APT::Architecture="$architecture" -o APT::Architectures="$architecture" \
        -o Dir::State="$state" -o Dir::State::status="$state/status" -o Dir::Cache="$state/cache" \
        -o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=true "$@"
}

echo "Downloading $architecture libraries into $root"
private_apt update
private_apt install ${SUITE:+-t "$SUITE"} -y --download-only --no-install-recommends "$@"

rm -rf "$root"
mkdir -p "$root"
for package in "$state"/cache/archives/*.deb; do
    dpkg-deb --extract "$package" "$root"
    # shellcheck disable=SC2016 # dpkg-deb fills these in.
    dpkg-deb --show --showformat '${source:Package}=${source:Version}\n' "$package" >>"$root/sources.txt"
done

# An absolute link would lead out of the folder.
find "$root" -type l -lname '/*' | while read -r link; do
    ln -sfnr "$root$(readlink "$link")" "$link"
done
