# Bash completion for phlat. Commands, options and their choices come from phlat's own help.
# shellcheck shell=bash

# Prints "OPTION [VALUE]" for each spelling of each option of command $2.
_phlat_options() {
    "$1" "$2" --help 2>/dev/null | awk 'match($0, /^ +(-., )?--[^ ]+( [^ ]+)?/) {
        $0 = substr($0, 1, RLENGTH)
        if (sub(/,$/, "", $1)) { print $1, $3; print $2, $3 } else print $1, $2
    }'
}

# Prints the names of the groups and of the rules.
_phlat_rules() {
    "$1" explain 2>/dev/null | awk 'NF { sub(/:$/, "", $1); print $1 }'
}

_phlat() {
    local phlat=${1/#\~/$HOME} word=$2 previous=$3 choices='' earlier=''
    # Bash splits --name=value into three words.
    if [[ ${COMP_WORDS[COMP_CWORD]} == = ]]; then
        word=
        previous=${COMP_WORDS[COMP_CWORD - 1]}
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    if ((COMP_CWORD == 1)); then
        choices="$("$phlat" --help 2>/dev/null | awk '/^  [a-z]/ { print $1 }') --help --version"
    elif [[ $word == -* ]]; then
        choices=$(_phlat_options "$phlat" "${COMP_WORDS[1]}" | awk '/^--/ { print $1 }')
    elif [[ ${COMP_WORDS[1]} == explain ]]; then
        choices=$(_phlat_rules "$phlat")
    elif [[ $previous == --enable || $previous == --disable ]]; then
        choices="all $(_phlat_rules "$phlat")"
        earlier=${word%"${word##*,}"}
        word=${word##*,}
    else
        choices=$(_phlat_options "$phlat" "${COMP_WORDS[1]}" |
            awk -v option="$previous" '$1 == option && gsub(/\|/, " ", $2) { print $2 }')
    fi
    mapfile -t COMPREPLY < <(compgen -P "$earlier" -W "$choices" -- "$word")
}

# Where there is no list of choices, Bash offers file names.
complete -o default -F _phlat phlat
