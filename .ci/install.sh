# shellcheck shell=bash disable=SC2154 # Part of .ci/run, which sets the variables.
# Checks that frond can be shipped and installed. They build with little optimisation, to be quick.

# The tarball must hold every file and build every test. It runs only one of them, since all have
# run twice already.
check_dist() {
    prepare test gcc CC=gcc --enable-werror
    quietly make -C "$build" -j "$cores" distcheck DISTCHECK_CONFIGURE_FLAGS=CFLAGS=-O1 \
        TESTS=tests/unit/manual
    git ls-files src include tests |
        search -vxFf <(tar -tzf "$build"/frond-*.tar.gz | cut -d / -f 2-) |
        complain 'Not in the tarball; list them in Makefile.am:'
}

# as_stranger SCRIPT: runs it without root, in a new home folder that holds a copy of $work/given.
as_stranger() {
    local home become=()
    home=$(mktemp -d -p "$work")
    mv "$work/given" "$home"
    if [ "$(id -u)" = 0 ]; then
        chmod go+x "$work"
        chown -R nobody "$home"
        become=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
    fi
    quietly "${become[@]}" env -i -C "$home" HOME="$home" PATH=/usr/bin:/bin LANG=C.UTF-8 \
        MAKEFLAGS="-j$cores" bash -euxo pipefail -c "$1"
}

# With no autotools, libpng, libjpeg, giflib or Jansson, under a prefix; then the source is removed.
check_tarball() {
    prepare test gcc CC=gcc --enable-werror
    quietly make -C "$build" dist
    cp "$build"/frond-*.tar.gz "$work/given"
    as_stranger "$(
        cat <<'END'
mkdir tools
ln -s /usr/bin/* tools
rm tools/aclocal* tools/auto{conf,header,m4te,make,reconf}*
PATH=$HOME/tools
tar -xzf given
cd frond-*
./configure --prefix="$HOME/prefix" --without-libpng --without-libjpeg --without-giflib \
    --without-jansson --enable-werror CFLAGS='-O0 -Wno-format-truncation'
make install
cd
rm -r frond-*
prefix/bin/frond --print | grep -c ⣿
test "$(ldd prefix/bin/frond | grep -cE 'png|jpeg|gif|jansson')" = 0
prefix/bin/frond --output fern.png 2>message && exit 1
grep libpng message
prefix/bin/frond --output fern.gif 2>message && exit 1
grep giflib message
END
    )"
}

# From a clone, built in the tree: DESTDIR, uninstall, and a prefix with the clone removed.
check_clone() {
    git clone --quiet --bare --no-hardlinks . "$work/given"
    as_stranger "$(
        cat <<'END'
git clone "file://$HOME/given" clone
cd clone
autoreconf -i
./configure --prefix="$HOME/prefix" CFLAGS=-O0
make install DESTDIR="$HOME/stage"
test -x "$HOME/stage$HOME/prefix/bin/frond"
test ! -e "$HOME/prefix"
make uninstall DESTDIR="$HOME/stage"
test -z "$(find "$HOME/stage" ! -type d)"
make install
test -z "$(git status --porcelain)"
cd
rm -rf clone
test -s prefix/share/man/man1/frond.1
test -s prefix/share/bash-completion/completions/frond.bash
test -s prefix/share/zsh/site-functions/_frond
test -s prefix/share/fish/vendor_completions.d/frond.fish
prefix/bin/frond --print | grep -c ⣿
END
    )"
}
