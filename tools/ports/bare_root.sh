# For scripts that run as root, and try something on a minimal Debian.
# shellcheck shell=bash

# Usage: make_bare_root RELEASE PACKAGE,...
# Sets `root` to a new system, which is removed when the script ends.
make_bare_root() {
    root=$(mktemp -d "${TMPDIR:-/var/tmp}/phlat-bare.XXXXXX")
    trap 'rm -rf --one-file-system "$root"' EXIT
    chmod 755 "$root"

    echo "Making a bare Debian $1 in $root"
    debootstrap --variant=minbase ${2:+"--include=$2"} "$1" "$root" ${MIRROR:+"$MIRROR"} >/dev/null
    # Nothing in it has to survive a crash, so dpkg need not wait for the disk.
    echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/throwaway"
    # The new system reaches the network as this one does.
    cp /etc/hosts "$root/etc/hosts"
}

# Usage: in_bare_root [NAME=VALUE]... COMMAND...
# Its mounts and processes live in namespaces that end with it.
in_bare_root() {
    unshare --mount --pid --fork --kill-child --root="$root" --mount-proc \
        env -i HOME=/root PATH=/usr/sbin:/usr/bin:/sbin:/bin "$@"
}
