# shellcheck shell=sh
# What src/run, tests/run and .ci/run share: getting packages, and building under .build/, which
# leaves the source as it is. Set $root first. Nothing here reads standard input or writes standard
# output.

: "${root:?}"
# shellcheck disable=SC2034 # For the scripts that read this one.
cores=$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)

say() {
    printf 'frond: %s\n' "$*" >&2
}

has_command() {
    command -v "$1" >/dev/null 2>&1
}

# Homebrew and FreeBSD keep headers where the compiler does not look.
has_header() {
    printf '#include <%s>\n' "$1" |
        ${CC:-cc} -I/opt/homebrew/include -I/usr/local/include -E - >/dev/null 2>&1
}

# Goes by what a Debian package provides where it can, so that this works on any system.
has_package() {
    case $1 in
    gcc) ${CC:-cc} --version >/dev/null 2>&1 ;;
    make | autoconf | automake | tmux | screen | git) has_command "$1" ;;
    libc6-dev) has_header stdio.h ;;
    libncurses-dev)
        if [ "$(uname)" = Darwin ] && has_command brew; then
            [ -d "$(brew --prefix)/opt/ncurses" ] # The system's own is too old.
        else
            has_header curses.h
        fi
        ;;
    libpng-dev) has_header png.h ;;
    libjpeg-dev) has_header jpeglib.h ;;
    libgif-dev) has_header gif_lib.h ;;
    libjansson-dev) has_header jansson.h ;;
    libcmocka-dev) has_header cmocka.h ;;
    libvterm-dev) has_header vterm.h ;;
    *) dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed' ;;
    esac
}

# A dash stands for what comes with the system. Packages that are not here have one name everywhere.
package_names='
debian         brew     dnf            apk          pacman   pkg
(command)      install  install        add          -S       install
gcc            gcc      gcc            gcc          gcc      -
libc6-dev      -        glibc-devel    musl-dev     glibc    -
libncurses-dev ncurses  ncurses-devel  ncurses-dev  ncurses  ncurses
libpng-dev     libpng   libpng-devel   libpng-dev   libpng   png
libjpeg-dev    jpeg-turbo libjpeg-turbo-devel libjpeg-turbo-dev libjpeg-turbo jpeg-turbo
libgif-dev     giflib   giflib-devel   giflib-dev   giflib   giflib
libjansson-dev jansson  jansson-devel  jansson-dev  jansson  jansson
libcmocka-dev  cmocka   libcmocka-devel cmocka-dev  cmocka   cmocka
libvterm-dev   libvterm libvterm-devel libvterm-dev libvterm libvterm'

# Prints the command that would install these Debian packages with this machine's package manager.
install_command() {
    for manager in apt-get brew dnf apk pacman pkg ''; do
        ! has_command "$manager" || break
    done
    printf '%s\n' "$package_names" | awk -v manager="$manager" -v wanted="(command) $*" '
        $1 == "debian" { for (i = 2; i <= NF; i++) if ($i == manager) column = i }
        column { name[$1] = $column }
        END {
            if (!column) name["(command)"] = "install"
            printf "%s", manager == "" ? "as Debian would say, apt-get" : manager
            count = split(wanted, packages, " ")
            for (i = 1; i <= count; i++) {
                word = packages[i] in name ? name[packages[i]] : packages[i]
                if (word != "-") printf " %s", word
            }
        }'
}

# Shows a command's output only if it fails.
quietly() {
    output=$("$@" 2>&1 </dev/null) && return
    printf '%s\n' "$output" >&2
    return 1
}

as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    else
        sudo "$@"
    fi
}

# Installs those of the packages that are missing, or names them and fails.
get_packages() {
    missing=
    for package; do
        has_package "$package" || missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    if ! has_command apt-get || { [ "$(id -u)" != 0 ] && ! has_command sudo; }; then
        # shellcheck disable=SC2086
        say "some packages are missing: $(install_command $missing)"
        return 1
    fi
    say "installing missing packages:$missing"
    quietly as_root apt-get update || say 'going on with the package lists at hand'
    # shellcheck disable=SC2086 # One word for each package.
    quietly as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y --no-install-recommends -o DPkg::Lock::Timeout=120 $missing
}

optional_libraries='libpng-dev libjpeg-dev libgif-dev libjansson-dev'

# get_packages_for run|test
get_packages_for() {
    needed='gcc libc6-dev make autoconf automake libncurses-dev'
    wanted=$optional_libraries
    if [ "$1" = test ]; then
        needed="$needed libcmocka-dev libvterm-dev"
        wanted="$wanted tmux screen"
    fi
    # shellcheck disable=SC2086
    get_packages $needed $wanted || { get_packages $needed && say 'going on without those'; }
}

# Autotools write beside configure.ac, so they are given a folder of links to the source.
generate_configure() {
    mkdir -p "$root/.build/source"
    for name in configure.ac Makefile.am README.md LICENSE src include tests; do
        [ -L "$root/.build/source/$name" ] || ln -s "../../$name" "$root/.build/source/$name"
    done
    (cd "$root/.build/source" && quietly autoreconf --install)
}

has_new_library() {
    [ -f "$build/lacking" ] || return 0
    while read -r package; do
        ! has_package "$package" || return 0
    done <"$build/lacking"
    return 1
}

# prepare run|test NAME [CONFIGURE OPTION]...
# Sets $build to .build/NAME, and makes that ready for `make` unless it already is.
prepare() {
    purpose=$1
    build=$root/.build/$2
    shift 2
    case $(cat "$build/prepared" 2>/dev/null) in
    "test ${CC:-} $*" | "$purpose ${CC:-} $*") has_new_library || return 0 ;;
    esac
    get_packages_for "$purpose"
    say "building in $build"
    generate_configure
    rm -rf "$build"
    mkdir "$build"
    (cd "$build" && quietly ../source/configure "$@")
    for package in $optional_libraries; do
        has_package "$package" || echo "$package"
    done >"$build/lacking"
    echo "$purpose ${CC:-} $*" >"$build/prepared"
}
