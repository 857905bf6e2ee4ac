#!/bin/sh
# Usage: ensure.sh [--name] GROUP...
#
# Installs the missing Debian packages among those in packages/GROUP.*.txt, saying so first. With
# --name, or on a system without apt, it only names them. PHLAT_SETUP=no does the same as --name.
# A line such as "new|old" gives the names that one package has in different releases.
set -eu

lists=${PHLAT_PACKAGE_LISTS:-$(dirname "$0")/packages}
install=${PHLAT_SETUP:-yes}
if [ "${1:-}" = --name ]; then
    install=no
    shift
fi

wanted() {
    for group; do
        for list in "$lists/$group".*.txt; do
            [ ! -f "$list" ] || awk '{ sub(/#.*/, "") } NF { print $1 }' "$list"
        done
    done | sort -u | xargs
}

# Keeps those of the lines for which no installed package has or provides any name.
not_installed() {
    dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' | awk -F '[, ]+' -v names="$1" '
        $1 == "installed" { for (i = 2; i <= NF; i++) installed[$i] }
        function present(line, count, name) {
            for (count = split(line, name, "|"); count > 0; count--)
                if (name[count] in installed) return 1
            return 0
        }
        END { for (i = 1; i <= split(names, line, " "); i++) if (!present(line[i])) print line[i] }'
}

# For each line, the first of its names that apt can install, or else its last.
names_here() {
    for line; do
        while [ "$line" != "${line#*|}" ] &&
            ! LC_ALL=C apt-cache policy "${line%%|*}" 2>/dev/null | grep -q 'Candidate: [0-9]'; do
            line=${line#*|}
        done
        echo "${line%%|*}"
    done | xargs
}

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This system has no apt. If the build fails, install what Debian calls:" \
        "$(wanted "$@")"
    exit 0
fi

missing=$(not_installed "$(wanted "$@")" | xargs)
[ -n "$missing" ] || exit 0
# shellcheck disable=SC2086 # One word for each package.
named=$(names_here $missing)

if [ "$install" = no ]; then
    echo "Missing Debian packages: $named"
    exit 0
fi

sudo=
if [ "$(id -u)" != 0 ]; then
    if ! command -v sudo >/dev/null; then
        echo "There is no sudo here. As root, run: apt-get install $named" >&2
        exit 1
    fi
    sudo=sudo
fi

apt_get() {
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@"
}

echo "Installing missing Debian packages${sudo:+ with sudo}: $named"
# One unreachable source fails the update, though the others may have all that we need.
apt_get update || echo "Could not update the package lists; trying with the old ones." >&2
# The new lists may know a name that the old ones did not.
# shellcheck disable=SC2046,SC2086 # One word for each package.
apt_get install -y --no-install-recommends $(names_here $missing)
