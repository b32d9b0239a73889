# shellcheck shell=bash
# Completion for platebend. Commands, options, elements and tables come from the program itself.

# _platebend_words PROGRAM COMMAND PREVIOUS CURRENT: prints the choices, or fails if a file is due.
_platebend_words() {
    local program=$1 command=$2 previous=$3 current=$4 value
    value=$("$program" --help | awk -v option="$previous" '/^  --/ && $1 == option { print $2 }')
    if [[ $value == FILE* ]]; then
        return 1
    elif [[ $previous == --element || $previous == --elements ]]; then
        "$program" shapes | awk '/^  / && /rectangle|triangle|quadrilateral/ { print $1 }'
    elif [[ $value == [[:upper:]]* ]]; then
        return 0
    elif [[ $current == -* ]]; then
        "$program" ${command:+"$command"} --help | awk '/^  --/ { print $1 }'
    elif [[ -z $command ]]; then
        "$program" --help | awk '/^  [a-z]/ { print $1 }'
    elif [[ $command == shapes ]]; then
        "$program" shapes | awk '/^  / && $1 != "name" { print $1 }'
    elif [[ $command == tables ]]; then
        "$program" tables --list | awk '{ print $1 }'
    else
        return 1
    fi
}

_platebend() {
    local program=${1/#\~/$HOME} current=$2 previous=$3 command='' words
    if ((COMP_CWORD > 1)) && [[ ${COMP_WORDS[1]} != -* ]]; then
        command=${COMP_WORDS[1]}
    fi
    COMPREPLY=()
    if words=$(_platebend_words "$program" "$command" "$previous" "$current" 2>/dev/null); then
        local before=${current%"${current##*,}"} # of a list such as rect12,bpt
        mapfile -t COMPREPLY < <(compgen -P "$before" -W "$words" -- "${current##*,}")
    else
        compopt -o default 2>/dev/null
    fi
}

complete -F _platebend platebend
