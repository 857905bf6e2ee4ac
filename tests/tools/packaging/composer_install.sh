#!/bin/bash
# Usage: composer_install.sh DIST RELEASE
#
# Tries what `make dist` wrote into DIST as a new user would: on a minimal Debian that has only PHP
# and Composer, it installs the package from a local repository and checks a project with a planted
# fault. The binary for arm64 is tried under an emulator. It needs root or sudo.
set -euo pipefail

dist=$1
if [[ $(id -u) != 0 ]]; then
    exec sudo "$0" "$@"
fi
source tools/ports/bare_root.sh

make_bare_root "$2"
in_bare_root DEBIAN_FRONTEND=noninteractive sh -ec '
    apt-get -qq update && apt-get -qq install -y --no-install-recommends php-cli composer' >/dev/null

project=$root/root/shop
mkdir -p "$project/src"
mkdir "$root/root/package"
tar -C "$root/root/package" --strip-components=1 -xf "$dist"/composer/*.tar.gz
echo '{"autoload": {"classmap": ["src"]}, "repositories": [{"packagist.org": false}]}' \
    >"$project/composer.json"
echo "<?php class Cart { public function add(int \$id): void {} }" >"$project/src/Cart.php"
echo '<?php (new Cart())->add(1);' >"$project/src/shop.php"

in_project() {
    in_bare_root COMPOSER_ALLOW_SUPERUSER=1 COMPOSER_NO_INTERACTION=1 sh -ec "cd /root/shop; $1"
}

finds_the_fault() {
    local status=0 output
    output=$("$@") || status=$?
    echo "$output"
    [[ $status == 1 && $output == 'src/shop.php:1:25: error: '*'[argument-type]'* ]]
}

repository='{"type": "path", "url": "/root/package", "options": {"symlink": false}}'
in_project "composer config repositories.phlat '$repository'
            composer require --dev phlat/phlat
            vendor/bin/phlat check"
diff -r tools/phpstan "$project/vendor/phlat/phlat/phpstan"
sed -i 's/add(1)/add([])/' "$project/src/shop.php"
finds_the_fault in_project 'vendor/bin/phlat check'
(cd "$project" && finds_the_fault qemu-aarch64 vendor/phlat/phlat/linux-aarch64/phlat check)
echo "The package installs on a bare Debian $2, and both binaries find the fault."
