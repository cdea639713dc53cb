# shellcheck shell=bash
# Bash completion for railplan.

_railplan() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} choices=
    if [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    elif [[ $word == = ]]; then
        word=
    fi
    case $previous in
    -m | --method) choices="auto enumerate bound" ;;
    -f | --format) choices="text table csv json" ;;
    --allow) choices="rounding distortion zero totals" ;;
    --kernel) choices="auto portable avx2 avx512" ;;
    --family) choices="uniform equal cluster lattice diagonal skewed ladder" ;;
    -j | --threads | -k | -t | --time-limit | --work-limit | --gap | --checkpoint-every) compopt +o default ;;
    -n | --seed | --range | --columns | --origin | --scale | --population-scale | --skip) compopt +o default ;;
    *)
        case ${COMP_WORDS[1]}:$word in
        gen:gen) choices=gen ;;
        gen:*) choices="-n --seed --family --range --help" ;;
        import:-*) choices="--columns --origin --scale --degrees --population-scale --skip --allow
                --quiet --help" ;;
        score:-*) choices="--lines --svg --strict --quiet --help" ;;
        *:-*) choices="--threads --method -k --time-limit --gap --format --no-lines --output --svg
                --proof --checkpoint --checkpoint-every --progress --per-person
                --work-limit --repeatable --kernel --strict --stats --quiet --help --version" ;;
        *)
            if [[ $COMP_CWORD == 1 ]]; then
                compopt -o filenames
                mapfile -t COMPREPLY < <(compgen -W "gen score import help" -f -- "$word")
                return
            fi
            ;;
        esac
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _railplan railplan
