# shellcheck shell=bash
# Bash completion for setscope.

_setscope_flags() {
    local all='--ascii --theme --help --version'
    local load="$all --lang --bufsize --bufsize_0 --bufsize_1 --bufsize_2 --max-memory"
    local run="$load --input --max-steps --fuel"
    local screen="$run --step --view --break --watch --commands"
    case $1 in
    run) echo "$run --state-json --state-depth --pretty --compile --repl" ;;
    read) echo "$load --commands" ;;
    trace) echo "$run --commands --json --from --to" ;;
    profile) echo "$run --commands --json --folded" ;;
    compare) echo "$run --with --output" ;;
    explain) echo "$all" ;;
    convert) echo "$load --commands --to --output" ;;
    check) echo "$load --input" ;;
    snapshot) echo "$screen --size --keys --output" ;;
    record) echo "$screen --size --keys --output --from --to" ;;
    practice) echo "$all --seed --topic --count" ;;
    mark) echo "$load --max-steps --csv --json" ;;
    worksheet) echo "$load --input --output --key" ;;
    *) echo "$screen --live --no-mouse" ;;
    esac
}

_setscope() {
    local word=$2 flag=$3 command=${COMP_WORDS[1]} words='' files=''
    # Bash splits "--lang=s5" into three words.
    [[ $flag == = ]] && flag=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $word == = ]] && word=
    case $flag in
    --lang) words='s5 s5a toi set 5 15 35 hsl' ;;
    --to) [[ $command == convert ]] && words='s5 s5b s5a' ;;
    --theme) words='light dark mono' ;;
    --view) words='watch stage run' ;;
    --size) words='80x24 100x30 140x45' ;;
    --topic) words='values sets tokens operations hops' ;;
    --count | --seed | --step | --state-depth | --keys | --from | --break | --watch | --max-* | --fuel | --bufsize* | -b | -b[012]) ;;
    *)
        if [[ $word == -* ]]; then
            words=$(_setscope_flags "$command")
        elif ((COMP_CWORD == 1)); then
            words='run read trace profile compare explain convert check snapshot record practice mark worksheet' files=yes
        elif [[ $command != explain ]]; then
            files=yes
        fi
        ;;
    esac

    local match
    COMPREPLY=()
    while IFS= read -r match; do
        COMPREPLY+=("$match")
    done < <(
        compgen -W "$words" -- "$word"
        [[ $files ]] && compgen -f -- "$word"
    )
}

complete -o filenames -F _setscope setscope
