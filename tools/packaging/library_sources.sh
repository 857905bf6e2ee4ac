#!/bin/bash
# Usage: library_sources.sh FOLDER LIST...
#
# Downloads into FOLDER Debian's sources of the libraries under the LGPL that a static phlat holds,
# in the versions that the lists of sysroot.sh give. Nothing on this system changes.
set -euo pipefail

folder=$1
shift
mapfile -t wanted < <(grep -hE '^(glibc|liburcu)=' "$@" | sort -u)

state=$(mktemp -d)
trap 'rm -rf "$state"' EXIT
mkdir -p "$state/lists/partial" "$state/parts"
# shellcheck disable=SC2016 # apt fills these in.
apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' \
    'Created-By: Packages' 'Origin: Debian' | sort -u >"$state/sources.list"

source_apt() {
    apt-get -qq -o Dir::Etc::SourceList="$state/sources.list" -o Dir::Etc::SourceParts="$state/parts" \
        -o Dir::State::Lists="$state/lists" -o Dir::Cache="$state" \
        -o APT::Sandbox::User="$(id -un)" "$@"
}

echo "Downloading the sources of ${wanted[*]}"
rm -rf "$folder"
mkdir -p "$folder"
cd "$folder"
source_apt update
source_apt source --download-only --only-source "${wanted[@]}" >/dev/null
