#!/bin/sh
# Takes the README's pictures again, of the real program in a real xterm.
set -eu
root=$(CDPATH='' cd -- "$(dirname -- "$0")/../.." && pwd)
. "$root/src/setup.sh"

if [ "${1:-}" != on-display ]; then
    get_packages xvfb xauth xterm xdotool imagemagick fonts-dejavu-core
    "$root/src/run" --version >/dev/null
    exec xvfb-run --auto-servernum --server-args='-screen 0 1280x800x24' "$0" on-display
fi

XDG_STATE_HOME=$(mktemp -d)
export XDG_STATE_HOME
trap 'rm -rf "$XDG_STATE_HOME"' EXIT

# picture NAME TYPED [ARGUMENT]
picture() {
    LC_ALL=C.UTF-8 xterm -title "frond-$1" -geometry 80x24 -b 10 -tn xterm-256color \
        -ti vt340 -xrm 'XTerm*numColorRegisters: 256' \
        -fa 'DejaVu Sans Mono' -fs 11 -bg '#101010' -fg '#d0d0d0' -e "$root/src/run" ${3:+"$3"} &
    window=$(xdotool search --sync --onlyvisible --name "frond-$1")
    xdotool mousemove --window "$window" 1 1 sleep 2 type "$2"
    sleep 1
    import -window "$window" -strip "png8:$root/src/doc/$1.png"
    xdotool type q
    wait
}

enter=$(printf '\r')
picture viewer 0
picture pixels P
picture step "s:46${enter}3"
picture editor "ejj[["
"$root/src/run" --step --at 47 --fire 47:3 --marks --size 440x400 --output "$root/src/doc/slide.png"
"$root/src/run" --copies 30 --marks --size 340x400 --output "$root/src/doc/rounds.gif"
"$root/src/run" --live --size 400x320 --output "$root/src/doc/year.gif"

# A green frond, laid aslant on paper. A JPEG cannot carry its table.
"$root/src/run" painted --mutate 0.6 --seed 3 --palette summer --stretch 1 --background light \
    --size 460x620 --output "$XDG_STATE_HOME/frond.png"
convert "$XDG_STATE_HOME/frond.png" -background white -rotate 35 -trim -bordercolor white -border 40 \
    \( +clone -sparse-color barycentric '0,0 #fbf8ef %w,%h #cfc9b8' \) -compose multiply -composite \
    -resize x428 -strip -quality 85 "$root/src/doc/frond.jpg"
picture fitted e "$root/src/doc/frond.jpg"
