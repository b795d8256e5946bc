# shellcheck shell=bash disable=SC2154 # Part of .ci/run, which sets the variables.
# Checks that read the source.

# complain HEADING: fails if there are lines on standard input, and shows them.
complain() {
    local lines
    lines=$(cat)
    [ -z "$lines" ] || { printf '%s\n%s\n' "$1" "$lines" >&2 && return 1; }
}

# grep, for which finding nothing is no failure.
search() {
    grep "$@" || [ $? = 1 ]
}

check_layout() {
    git ls-files | cut -d/ -f1 | sort -u |
        search -vxE '\..*|src|include|tests|configure\.ac|Makefile\.am|README\.md|LICENSE' |
        complain 'Not part of the top level:'
    git ls-files --cached --ignored --exclude-standard | complain 'Generated, but committed:'
}

check_includes() {
    local folder allowed=
    for folder in base ifs chaos fit paint formats export model term ui modes cli; do
        allowed+="${allowed:+|}$folder"
        search -rnE '#\s*include\s*["<](frond/|\.\./)' "src/$folder" "include/frond/$folder" |
            search -vE "\"frond/($allowed)/" | complain "$folder may include only $allowed:"
    done
    allowed=
    for folder in text photo rows files source resolve; do
        allowed+="${allowed:+|}$folder"
        search -rn '#include "frond/formats/' "src/formats/$folder" "include/frond/formats/$folder" |
            search -vE "formats/(($allowed)/|candidate|limits)[a-z_]*\.h\"" |
            complain "formats/$folder may include only $allowed:"
    done
    search -rnE '#\s*include\s*<(.*curses.*|term)\.h>' src include | search -v '^src/term/' |
        complain 'Only src/term may include curses:'
}

# --guest relies on this. tty.c opens only the terminal, and environment.c runs tmux only if $TMUX
# is set, which a guest's is not.
check_files() {
    local calls='f?open|freopen|openat|creat|opendir|l?stat|access|unlink|remove|rename|mkdir|rmdir'
    calls+='|readlink|realpath|utimensat|mkstemp|tmpfile|popen|system|fork|exec[lv]p?e?|posix_spawnp?'
    search -rnE "(^|[^a-z_.>])($calls)\(" src --include='*.c' |
        search -vE '^src/(base/file\.c:|term/tty\.c:.* open\(name|term/environment\.c:.*ASK_TMUX)' |
        complain 'Only base/file.c may name a file to the system:'
}

# Which object calls which, for tsort, which fails if they go round in a circle.
check_circles() {
    prepare test gcc CC=gcc --enable-werror
    quietly make -C "$build" -j "$cores"
    git ls-files 'src/*.c' | sed "s|^|$build/|; s/c$/o/" | xargs nm -A -g | awk '
        { split($1, place, ":") }
        $2 == "U" { users[place[1] " " $3] }
        $2 != "U" { owner[$3] = place[1] }
        END { for (use in users) { split(use, pair, " "); if (pair[2] in owner) print pair[1], owner[pair[2]] } }
    ' | tsort >/dev/null
}

check_format() {
    git ls-files -z '*.[ch]' | xargs -0 clang-format --dry-run --Werror
}

check_scripts() {
    shellcheck --external-sources --source-path=. src/run src/setup.sh tests/run .ci/run .ci/*.sh \
        src/doc/pictures.sh src/completions/frond.bash
}

check_manual() {
    mandoc -Tlint src/doc/frond.1
    grep -rhoE '(getenv|variable|variable_is|is_set)\("[A-Z_]+"' src --include='*.c' | cut -d'"' -f2 |
        sort -u | search -vxFf <(grep '^\.It Ev' src/doc/frond.1 | tr ' ' '\n') |
        complain 'Read by frond, but not in the man page:'
}

# One file to a run, or clang-tidy 14 carries false alarms from one to the next.
# clang-tidy takes minutes, so it runs in the background, on the processor time that the checks
# before check_tidy leave unused.
start_tidy() {
    prepare test gcc CC=gcc --enable-werror
    quietly make -C "$build" compile_flags.txt
    git ls-files -z '*.c' >"$work/tidy.files"
    nice -n 19 xargs -0 -a "$work/tidy.files" -n 1 -P "$cores" clang-tidy --quiet -p "$build" \
        >"$work/tidy.log" 2>&1 &
    tidy=$!
}

check_tidy() {
    local status=0
    wait "$tidy" || status=$?
    tidy=
    search -v ' generated\.$' "$work/tidy.log"
    return "$status"
}
