#!/bin/bash
# What `make install` leaves, as a user of the library, the man page and the completion meets it.
set -euo pipefail
source tests/support/cases.sh

BUILD=${BUILD:-build}
root=$scratch/staged
prefix=$root/opt/phlat
phlat=$prefix/bin/phlat
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig PKG_CONFIG_SYSROOT_DIR=$root

# `-o all` installs what was built, even if a source file has changed since.
make -s -o all install BUILD="$BUILD" PREFIX=/opt/phlat DESTDIR="$root"

declared_functions() {
    tr '\n;' ' \n' <"$BUILD/phlat.ffi.h" | grep -v typedef | grep -oP '\bphlat_\w+(?=\()' | sort
}

commands() {
    "$phlat" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'
}

options_of() {
    "$phlat" "$1" --help | sed -n '/^Options:/,$s/^.\{6\}\(--[a-z-]*\).*/\1/p'
}

# Prints what Bash offers for the last of these words.
completions() {
    source tools/packaging/completion.bash
    COMP_WORDS=("$phlat" "$@")
    COMP_CWORD=$#
    _phlat "$phlat" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    printf '%s\n' "${COMPREPLY[@]}"
}

case_both_libraries_export_the_header_and_nothing_else() {
    same "$(declared_functions)" "$(nm -Dj --defined-only "$prefix/lib/libphlat.so" | sort)"
    same "$(declared_functions)" "$(nm -gj --defined-only "$prefix/lib/libphlat.a" | sort)"
}

case_the_library_cannot_print_exit_or_abort() {
    nm -Dj --undefined-only "$prefix/lib/libphlat.so" >"$scratch/imports"
    grep -q '^pthread_create@' "$scratch/imports"
    same "$(grep -E '^(_?exit|abort|__assert_fail|perror|puts|printf|stdout|stderr)@' \
        "$scratch/imports")" ''
}

case_a_program_builds_with_pkg_config_alone() {
    # shellcheck disable=SC2046 # pkg-config prints several words.
    cc -std=c99 -Wall -Wextra -Wpedantic -Werror tests/tools/packaging/client.c \
        $(pkg-config --cflags --libs phlat) -o "$scratch/client"
    [[ $(readelf -d "$scratch/client") == *'[libphlat.so.1]'* ]]
    same "$(LD_LIBRARY_PATH=$prefix/lib "$scratch/client")" 'int<0, 4>|int<6, 10>'
    same "phlat $(pkg-config --modversion phlat)" "$("$phlat" --version)"
}

case_a_program_links_the_static_library() {
    # shellcheck disable=SC2046 # pkg-config prints several words.
    cc tests/tools/packaging/client.c -o "$scratch/static" \
        $(pkg-config --static --cflags --libs phlat | sed 's/-lphlat/-l:libphlat.a/')
    same "$("$scratch/static")" 'int<0, 4>|int<6, 10>'
}

case_a_host_keeps_its_malloc_and_survives_unloading() {
    cc -D_GNU_SOURCE -pthread -I"$prefix/include" tests/tools/packaging/unloader.c -o "$scratch/unloader"
    "$scratch/unloader" "$prefix/lib/libphlat.so.1"
}

case_the_man_page_has_every_command_and_option() {
    local page=$prefix/share/man/man1/phlat.1 command
    same "$(groff -man -Tutf8 -ww -z "$page" 2>&1)" ''
    same "$(sed -n 's/^\.SS //p' "$page")" "$(commands)"
    for command in $(commands); do
        same "$(sed -n "/^\.SS $command\$/,/^\.S/s/^\.B \(\\\\-., \)\?\(\\\\-[^ ]*\).*/\2/p" "$page" |
            tr -d '\134')" "$(options_of "$command")"
    done
}

case_completion_offers_every_command_and_option() {
    local command
    same "$(completions '')" "$(commands && printf '%s\n' --help --version)"
    same "$(completions rep)" replay
    for command in $(commands); do
        same "$(completions "$command" --)" "$(options_of "$command")"
    done
    same "$(completions run --format j)" jsonl
    same "$(completions run --format = j)" jsonl
    same "$(completions run --world '')" ''
}

case_completion_and_the_man_page_know_the_rules() {
    same "$(completions explain return-)" return-type
    same "$(completions check --disable logic,contr)" logic,contracts
    same "$(completions check --enable = al)" all
    grep -qxF '.B return\-type' "$prefix/share/man/man1/phlat.1"
}

case_the_manual_is_whole() {
    local manual=$prefix/share/doc/phlat page link
    same "$(diff -rq docs "$manual" | grep '^Only in docs')" ''
    cmp include/phlat.h "$manual/project/include/phlat.h"
    while read -r page; do
        while read -r link; do
            [[ -e $(dirname "$page")/$link ]] || same "$page links to $link" ''
        done < <(sed '/^\x60\x60/,/^\x60\x60/d; s/\x60[^\x60]*\x60//g' "$page" |
            grep -oP '\]\(\K[^)#: ]+(?=[)#])')
    done < <(find "$manual" -name '*.md')
}

case_a_prefix_may_have_blanks_and_marks() {
    local odd="$scratch/odd/Ann's R&D tools"
    make -s -o all install BUILD="$BUILD" PREFIX="$odd" DESTDIR=/
    same "$(ls "$scratch/odd")" "${odd##*/}"
    eval "cc tests/tools/packaging/client.c -o '$scratch/odd-client'" \
        "$(PKG_CONFIG_SYSROOT_DIR='' PKG_CONFIG_PATH=$odd/lib/pkgconfig pkg-config --cflags --libs phlat)"
    same "$(LD_LIBRARY_PATH=$odd/lib "$scratch/odd-client")" 'int<0, 4>|int<6, 10>'
    grep -qF "\"$odd/lib/libphlat.so.1\"" "$odd/share/php/Phlat/phlat.ffi.h"
    make -s uninstall BUILD="$BUILD" PREFIX="$odd" DESTDIR=/
    same "$(find "$scratch/odd" ! -type d)" ''
}

case_uninstall_removes_every_file() {
    local other="$scratch/a b"
    make -s -o all install BUILD="$BUILD" DESTDIR="$other"
    [[ -x $other/usr/local/bin/phlat ]]
    same "$(grep -rlF "$other" "$other")" ''
    make -s uninstall BUILD="$BUILD" DESTDIR="$other"
    same "$(find "$other" ! -type d -o -iname '*phlat*' ! -path "$other")" ''
}

run_cases
