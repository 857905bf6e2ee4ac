#!/bin/bash
# Usage: system_install.sh PACKAGE.deb
#
# Installs phlat into this system twice, from the package and from a clone that is then deleted,
# uses it each time from another folder, and removes it again. It needs root or sudo.
set -euo pipefail
source tests/support/cases.sh

package=$(realpath "$1")
repository=$PWD
sudo=()
[[ $(id -u) == 0 ]] || sudo=(sudo)

if type -P phlat || pkg-config --exists phlat; then
    echo "phlat is installed already, and this test would remove it." >&2
    exit 2
fi

use_phlat() {
    local prefix=$1
    cd "$scratch"
    same "$(type -P phlat)" "$prefix/bin/phlat"
    echo '{"op": "subtract", "a": "int<0, 10>", "b": "5"}' >log.jsonl
    [[ $(phlat run --quiet log.jsonl) == *'"int<0, 4>|int<6, 10>"'* ]]
    # shellcheck disable=SC2046 # pkg-config prints several words.
    cc "$repository/tests/tools/packaging/client.c" $(pkg-config --cflags --libs phlat) -o client
    same "$(./client)" 'int<0, 4>|int<6, 10>'
    same "$(php -r "require '$prefix/share/php/Phlat/autoload.php';
                    echo (new Phlat\Engine())->subtract('int<0, 10>', '5');")" 'int<0, 4>|int<6, 10>'
    echo '<?php function f(): int { return []; }' >wrong.php
    [[ $(phlat check wrong.php 2>&1) == *wrong.php:1* ]]
}

case_from_the_package() {
    trap '"${sudo[@]}" dpkg --purge phlat >/dev/null' EXIT
    "${sudo[@]}" apt-get install -qq -y "$package" >/dev/null
    use_phlat /usr
}

case_from_a_clone_that_is_then_deleted() {
    trap '"${sudo[@]}" make -s -C "$repository" uninstall' EXIT
    git clone -q "file://$repository" "$scratch/clone"
    make -C "$scratch/clone" setup >/dev/null
    "${sudo[@]}" make -C "$scratch/clone" install
    "${sudo[@]}" rm -rf "$scratch/clone"
    use_phlat /usr/local
}

unset MAKEFLAGS MAKELEVEL
run_cases
