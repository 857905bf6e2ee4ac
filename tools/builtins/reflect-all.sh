#!/bin/bash
# Usage: reflect-all.sh WASM_FOLDER OUT_FOLDER
#
# Runs reflect.php under each version of PHP for WebAssembly, and under Debian's PHP with the
# extensions that those lack.
set -euo pipefail

here=$(realpath "$(dirname "$0")")
wasm=$1
mkdir -p "$2"
out=$(realpath "$2")

for version in 7.4 8.0 8.1 8.2 8.3 8.4 8.5; do
    node "$here/run-wasm.mjs" "$wasm" $version -d disable_functions= \
        "$here/reflect.php" "$out/$version.json"
done

# An extension comes after those that it needs.
extensions=(mysqlnd pdo xml dom igbinary msgpack apcu bcmath bz2 calendar ctype curl dba enchant
    exif ffi fileinfo ftp gd gettext gmp iconv imagick imap intl ldap mbstring memcached mysqli odbc
    pdo_mysql pdo_odbc pdo_pgsql pdo_sqlite pgsql phar posix pspell readline redis shmop simplexml
    snmp soap sockets sqlite3 sysvmsg sysvsem sysvshm tidy tokenizer xmlreader xmlwriter xsl yaml zip
    amqp memcache mongodb ssh2 uuid)
MIBS='' php8.2 -n -d zend_extension=opcache "${extensions[@]/#/-dextension=}" \
    "$here/reflect.php" "$out/debian.json"
