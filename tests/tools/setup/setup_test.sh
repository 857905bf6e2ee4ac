#!/bin/bash
# Set-up, against stand-ins for dpkg, apt and sudo that only note what they are asked; and the test
# runner, which must not let a failure by.
# shellcheck disable=SC2016 # The stand-ins expand their own variables.
set -euo pipefail
source tests/support/cases.sh

mkdir "$scratch/bin" "$scratch/lists" "$scratch/bare"
printf 'here\nabsent # a comment\n\nprovided\n' >"$scratch/lists/build.one.txt"
printf 'removed\nabsent\n' >"$scratch/lists/test.two.txt"
printf 'here\n' >"$scratch/lists/setup.three.txt"
export PHLAT_PACKAGE_LISTS=$scratch/lists PHLAT_SETUP=yes

script() {
    printf '#!/bin/sh\n%s\n' "$2" >"$scratch/$1"
    chmod +x "$scratch/$1"
}

script bin/dpkg-query 'seq -f "installed package-%g" 20000
    echo "installed here provided (= 1), other"; echo "config-files removed"'
script bin/apt-get 'echo "apt-get $*" | sed "s/ -qq -o [^ ]*//"; [ -z "$APT_FAILS" ]'
script bin/sudo 'printf "sudo "; exec "$@"'
script bin/id 'echo "${USER_ID:-0}"'
PATH=$scratch/bin:$PATH

case_it_says_what_it_installs_and_installs_only_that() {
    same "$(tools/setup/ensure.sh build test)" 'Installing missing Debian packages: absent removed
apt-get update
apt-get install -y --no-install-recommends absent removed'
}

case_it_is_silent_when_nothing_is_missing() {
    same "$(tools/setup/ensure.sh setup unknown 2>&1)" ''
}

case_it_takes_the_name_that_this_release_has() {
    printf 'gone|here\nnew-name|old-name\n' >"$scratch/lists/renamed.four.txt"
    script bin/apt-cache '[ "$2" != "$KNOWN" ] || echo "  Candidate: 1.0"'
    [[ $(KNOWN=new-name tools/setup/ensure.sh renamed) == *'--no-install-recommends new-name' ]]
    [[ $(KNOWN=old-name tools/setup/ensure.sh renamed) == *'--no-install-recommends old-name' ]]
}

case_it_uses_sudo_unless_root() {
    [[ $(USER_ID=1000 tools/setup/ensure.sh build) == *'sudo apt-get install'*absent ]]
}

case_it_can_be_told_only_to_name_packages() {
    same "$(PHLAT_SETUP=no tools/setup/ensure.sh build)" 'Missing Debian packages: absent'
}

case_it_names_packages_where_there_is_no_apt() {
    local tool
    for tool in awk sort xargs echo; do
        ln -s "$(type -P "$tool")" "$scratch/bare/"
    done
    [[ $(PATH=$scratch/bare tools/setup/ensure.sh build) == *'no apt'*': absent here provided' ]]
}

case_make_test_compiles_nothing_before_set_up_has_succeeded() {
    local said status=0
    said=$(APT_FAILS=1 make -j8 test BUILD="$scratch/build" CC=false 2>&1) || status=$?
    [[ $status != 0 && $said == *'apt-get install'*'set-up failed'* && ! -e $scratch/build ]]
}

case_plain_make_installs_nothing_and_names_what_is_missing() {
    local said status=0
    said=$(make BUILD="$scratch/plain" CC=false 2>&1) || status=$?
    [[ $status != 0 && $said == *'Missing Debian packages: absent'* && $said != *apt-get* ]]
}

case_the_runner_fails_on_any_kind_of_failure() {
    local body
    script good.sh 'echo "2 passed, 0 failed"'
    same "$(tests/run.sh "$scratch/good.sh" "$scratch/good.sh" | tail -n 1)" '4 passed, 0 failed'
    for body in 'echo "1 passed, 0 failed"; exit 1' 'echo "1 passed, 1 failed"' true; do
        script bad.sh "$body"
        tests/run.sh "$scratch/good.sh" "$scratch/bad.sh" >"$scratch/said" && false
        grep -q '^[23] passed, 1 failed$' "$scratch/said"
    done
}

run_cases
