#!/bin/sh
# Unpacks the PHP source of eight code bases from Debian's packages into FOLDER/<project>/.
# Nothing is installed and none of the code is run. A project that is already there is kept.
# FOLDER/<project>.packages records the versions.
#
#     tools/corpus/get.sh FOLDER [PROJECT...]
set -eu

all="composer doctrine phpunit twig symfony laravel wordpress mediawiki"

# The packages that $1 depends on and whose names match the pattern $2.
parts_of() {
    apt-cache depends --important "$1" | awk '{ print $2 }' | grep -E "^$2" | sort -u
}

packages_of() {
    case $1 in
    composer | phpunit | wordpress) echo "$1" ;;
    doctrine) echo php-doctrine-orm php-doctrine-annotations && parts_of php-doctrine-orm php-doctrine- ;;
    twig) echo php-twig ;;
    symfony) parts_of php-symfony php-symfony- ;;
    laravel) echo php-laravel-framework && parts_of php-laravel-framework php-illuminate- ;;
    mediawiki) echo mediawiki mediawiki-classes ;;
    esac
}

# Where the packages keep the source.
root_of() {
    case $1 in
    wordpress | mediawiki) echo "usr/share/$1" ;;
    *) echo usr/share/php ;;
    esac
}

get() {
    work="$folder/.$1.partial"
    rm -rf "$work"
    mkdir -p "$work/tree"
    apt-cache show php-twig >/dev/null 2>&1 || apt-get update >&2
    echo "Getting $1 from Debian into $folder/$1" >&2
    packages=$(packages_of "$1")
    # shellcheck disable=SC2086 # one word for each package
    (cd "$work" && apt-get download -qq -o APT::Sandbox::User="$(id -un)" $packages)
    for package in "$work"/*.deb; do
        dpkg -x "$package" "$work/tree"
        dpkg-deb --show "$package"
    done >"$folder/$1.packages"
    # The links lead to other packages or to /etc, which would make the corpus differ by machine.
    source="$work/tree/$(root_of "$1")"
    find "$source" \( -type l -o -type f ! -name '*.php' ! -name composer.json \) -delete
    find "$source" -type d -empty -delete
    mv "$source" "$folder/$1"
    rm -rf "$work"
}

if [ $# -eq 0 ]; then
    echo "usage: $0 FOLDER [PROJECT...]    (projects: $all)" >&2
    exit 2
fi
folder=$1
shift
# shellcheck disable=SC2086 # one word for each project
[ $# -gt 0 ] || set -- $all
for project; do
    case " $all " in
    *" $project "*) [ -d "$folder/$project" ] || get "$project" ;;
    *) echo "$0: no project '$project'; there are: $all" >&2 && exit 2 ;;
    esac
done
