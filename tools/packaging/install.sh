#!/bin/bash
# Usage: install.sh install|uninstall
#
# The work of `make install` and `make uninstall`, which give it their variables in the environment.
# Any of the folders may have blanks in its name, which make's own lists could not hold.
set -euo pipefail
umask 022

here=$(dirname "$0")
manual=$DESTDIR$DATADIR/doc/phlat

# Usage: put MODE FILE DESTINATION
put() {
    if [[ $action == install ]]; then
        install -D -m "$1" "$2" "$DESTDIR$3"
    else
        rm -f "$DESTDIR$3"
    fi
}

# Usage: put_link TARGET DESTINATION
put_link() {
    rm -f "$DESTDIR$2"
    [[ $action != install ]] || ln -s "$1" "$DESTDIR$2"
}

# Usage: put_output DESTINATION COMMAND...
put_output() {
    put 644 /dev/null "$1"
    [[ $action != install ]] || "${@:2}" >"$DESTDIR$1"
}

# pkg-config splits its flags as a shell does.
print_pkg_config() {
    local name text value
    text=$(<"$here/phlat.pc.in")
    for name in PREFIX LIBDIR INCLUDEDIR VERSION LIBS; do
        value=${!name}
        [[ $name == LIBS ]] || value=$(sed -E "s/[[:blank:]\"'#\\]/\\\\&/g" <<<"$value")
        text=${text//"@$name@"/"$value"}
    done
    echo "$text"
}

action=$1
put 755 "$BUILD/phlat" "$BINDIR/phlat"
put 644 "$BUILD/$SHARED" "$LIBDIR/$SHARED"
put_link "$SHARED" "$LIBDIR/$SONAME"
put_link "$SONAME" "$LIBDIR/libphlat.so"
put 644 "$BUILD/libphlat.a" "$LIBDIR/libphlat.a"
put_output "$LIBDIR/pkgconfig/phlat.pc" print_pkg_config
for file in $HEADERS; do
    put 644 "$file" "$INCLUDEDIR/${file#include/}"
done
for file in tools/ffi/*.php; do
    put 644 "$file" "$DATADIR/php/Phlat/${file##*/}"
done
for file in tools/phpstan/*; do
    put 644 "$file" "$DATADIR/php/Phlat/PHPStan/${file##*/}"
done
put_output "$DATADIR/php/Phlat/phlat.ffi.h" tools/ffi/declarations.sh "$LIBDIR/$SONAME"
put 644 "$BUILD/phlat.1" "$DATADIR/man/man1/phlat.1"
put 644 "$here/completion.bash" "$DATADIR/bash-completion/completions/phlat"

# No page of an earlier release is left among the new ones.
rm -rf "$manual"
if [[ $action == install ]]; then
    "$here/copy_manual.sh" "$manual"
    put 644 LICENSE "$DATADIR/doc/phlat/copyright"
    echo "Installed phlat $VERSION in $DESTDIR$PREFIX"
else
    rmdir "$DESTDIR$INCLUDEDIR/phlat" "$DESTDIR$DATADIR"/php/Phlat{/PHPStan,} 2>/dev/null || true
    echo "Removed phlat from $DESTDIR$PREFIX"
fi
if [[ -z $DESTDIR && $(id -u) == 0 ]]; then
    PATH=$PATH:/sbin ldconfig
fi
