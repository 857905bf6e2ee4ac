#!/bin/bash
# Usage: bare.sh RELEASE
#
# Tries the committed tree as a new user would: on a minimal Debian that has only git and make, it
# clones the repository and runs `make demo` and `make test`, with warnings as errors. It needs
# root or sudo.
set -euo pipefail

release=${1:?name a release of Debian, such as trixie}
if [[ $(id -u) != 0 ]]; then
    exec sudo "$0" "$release"
fi

source tools/ports/bare_root.sh

make_bare_root "$release" git,make
git bundle create --quiet "$root/phlat.bundle" HEAD
in_bare_root CFLAGS=-Werror sh -ec '
    mount -t devpts devpts /dev/pts
    git -c advice.detachedHead=false clone --quiet /phlat.bundle /root/phlat
    cd /root/phlat
    make demo
    make test'
