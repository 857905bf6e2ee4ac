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

root=$(mktemp -d "${TMPDIR:-/var/tmp}/phlat-bare.XXXXXX")
trap 'rm -rf --one-file-system "$root"' EXIT
chmod 755 "$root"

echo "Making a bare Debian $release in $root"
debootstrap --variant=minbase --include=git,make "$release" "$root" ${MIRROR:+"$MIRROR"} >/dev/null
# Nothing in it has to survive a crash, so dpkg need not wait for the disk.
echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/throwaway"
git bundle create --quiet "$root/phlat.bundle" HEAD

# The new system reaches the network as this one does.
cp /etc/hosts "$root/etc/hosts"
settings=(CFLAGS=-Werror HOME=/root PATH=/usr/sbin:/usr/bin:/sbin:/bin)

# Its mounts and processes live in namespaces that end with it.
unshare --mount --pid --fork --kill-child --root="$root" --mount-proc env -i "${settings[@]}" sh -ec '
    mount -t devpts devpts /dev/pts
    git -c advice.detachedHead=false clone --quiet /phlat.bundle /root/phlat
    cd /root/phlat
    make demo
    make test'
