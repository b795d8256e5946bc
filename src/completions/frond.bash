# shellcheck shell=bash

_frond() {
    local current=$2 option=$3 words='' files=
    [ "$option" != = ] || option=${COMP_WORDS[COMP_CWORD - 2]}
    [ "$current" != = ] || current=
    case $option in
    --palette) words='autumn summer maps density dusk spring painted' ;;
    --dots) words='auto all' ;;
    --glyphs) words='auto braille blocks ascii' ;;
    --color) words='auto always never 8 256 truecolor' ;;
    --background) words='auto dark light' ;;
    --pixels) words='auto sixel kitty iterm' ;;
    --format) words='ifs csv json' ;;
    --seed) words=random ;;
    --stretch) words=auto ;;
    -o | --output) files=yes ;;
    -n | --iterations | --entry | --columns | --mutate | --vary | --size | --center | --zoom) ;;
    --rotate | --breaks | --season | --threads | --cell-aspect | --bandwidth) ;;
    --at | --start | --fire | --copies | --time) ;;
    *)
        if [[ $current == -* ]]; then
            words=' --list --entry --columns --resume --mutate --vary --with --step --edit --print
                --output --info --points --help --version --size --iterations --seed --center
                --zoom --rotate --stretch --palette --breaks --season --threads --glyphs --color
                --dots --new --background --cell-aspect --bandwidth --no-mouse --at --start --copies
                --fire --hide --marks --outlines --ignore-header --pixels --live --morph --time --format
                --guest'
        else
            words=$(frond --list 2>/dev/null | cut -f 1)
            files=yes
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(
        compgen -W "$words" -- "$current"
        [ -z "$files" ] || compgen -f -- "$current"
    )
}

complete -o filenames -F _frond frond
