AC_PREREQ([2.69])
AC_INIT([frond], [1.1])
AC_CONFIG_SRCDIR([src/term/terminal.c])
AC_CONFIG_AUX_DIR([.aux])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall -Werror])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
AM_PROG_AR
AC_PROG_RANLIB
AC_CHECK_TOOL([PKG_CONFIG], [pkg-config], [false])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AS_IF([test "$enable_werror" = yes], [WERROR=-Werror])
AC_SUBST([WERROR])

dnl FROND_FLAGS(VARIABLE, WHAT, CONDITION, INCLUDES, FLAGS)
dnl Adds the flags to the variable if the condition is false without them and true with them.
AC_DEFUN([FROND_FLAGS], [
AC_MSG_CHECKING([for flags that give $2])
saved_CFLAGS=$CFLAGS
found='none do'
for flags in "" "$5"; do
    CFLAGS="$saved_CFLAGS -std=c11 $flags"
    AC_COMPILE_IFELSE([AC_LANG_PROGRAM([[$4]], [[_Static_assert($3, "");]])],
        [$1="$$1 $flags"; found=${flags:-none needed}; break])
done
CFLAGS=$saved_CFLAGS
AC_MSG_RESULT([$found])
])

FEATURES=-DNCURSES_WIDECHAR=1
FROND_FLAGS([FEATURES], [64-bit time], [sizeof(time_t) >= 8], [#include <time.h>], [-D_TIME_BITS=64])
AC_SUBST([FEATURES])

dnl The x87 keeps extra digits, which would change pictures and spoil the sums in chaos/piece.c.
FROND_FLAGS([ARITHMETIC], [plain rounding], [FLT_EVAL_METHOD == 0], [#include <float.h>],
    [-msse2 -mfpmath=sse])
AC_SUBST([ARITHMETIC])

AC_CHECK_MEMBERS([struct stat.st_mtim])

dnl Homebrew keeps ncurses off the compiler's paths, behind the system's older one.
AC_CHECK_PROG([BREW], [brew], [brew], [false])
AS_IF([test "$cross_compiling" = no && brewed=`$BREW --prefix 2>/dev/null`],
    [FURTHER_PREFIXES="$brewed/opt/ncurses $brewed"])
AS_IF([test "$cross_compiling" = no], [FURTHER_PREFIXES="$FURTHER_PREFIXES /usr/local"])

AC_SEARCH_LIBS([cos], [m])
AC_SEARCH_LIBS([iconv_open], [iconv])

AC_MSG_CHECKING([for Linux's extended attributes, which hold ACLs])
AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <sys/xattr.h>]], [[return getxattr("", "", 0, 0) < 0;]])],
    [AC_DEFINE([HAVE_LINUX_XATTR])
     AC_MSG_RESULT([yes])], [AC_MSG_RESULT([no])])

dnl FROND_LIBRARY(PREFIX, PKG-CONFIG NAME, LINKER FLAGS TO TRY, INCLUDES, CALLS)
dnl Proves a library by linking the calls: with the user's PREFIX_CFLAGS and PREFIX_LIBS, then with
dnl pkg-config's flags, then with each of the others; and all that again under each further prefix.
dnl Sets those two variables and have_PREFIX.
AC_DEFUN([FROND_LIBRARY], [
AC_ARG_VAR([$1_CFLAGS], [compiler flags for $2])
AC_ARG_VAR([$1_LIBS], [linker flags for $2])
AC_MSG_CHECKING([for $2])
have_$1=no
saved_CPPFLAGS=$CPPFLAGS
saved_LIBS=$LIBS
test -n "$$1_CFLAGS" || $1_CFLAGS=`$PKG_CONFIG --cflags-only-I $2 2>/dev/null`
listed=`$PKG_CONFIG --libs $2 2>/dev/null`
for place in "" $FURTHER_PREFIXES; do
    includes="${place:+-I$place/include -I$place/include/$2 }$$1_CFLAGS"
    for flags in "$$1_LIBS" "$listed" $3; do
        flags="${place:+-L$place/lib }$flags"
        CPPFLAGS="$saved_CPPFLAGS $FEATURES $includes"
        LIBS="$flags $saved_LIBS"
        AC_LINK_IFELSE([AC_LANG_PROGRAM([[$4]], [[$5]])],
            [have_$1=yes; $1_CFLAGS=$includes; $1_LIBS=$flags; break 2])
    done
done
CPPFLAGS=$saved_CPPFLAGS
LIBS=$saved_LIBS
AC_MSG_RESULT([$have_$1])
])

dnl FROND_OPTIONAL(PREFIX, NAME, LINKER FLAGS, INCLUDES, CALLS, PURPOSE, DEBIAN PACKAGE)
dnl The same, with --without-NAME. Defines HAVE_PREFIX.
AC_DEFUN([FROND_OPTIONAL], [
AC_ARG_WITH([$2], [AS_HELP_STRING([--without-$2], [do without $6])])
AS_IF([test "$with_$2" != no], [FROND_LIBRARY([$1], [$2], [$3], [$4], [$5])])
AS_IF([test "$have_$1" = yes], [AC_DEFINE([HAVE_$1])],
      [test "$with_$2" = yes], [AC_MSG_ERROR([$2 is missing: install $7])],
      [AC_MSG_NOTICE([building without $6, for which $7 is needed])])
])

FROND_LIBRARY([CURSES], [ncursesw], ["-lncursesw -ltinfo" -lncursesw -lncurses],
    [#include <curses.h>
     #include <term.h>],
    [cchar_t cell;
     setcchar(&cell, L"x", 0, 0, 0);
     return add_wchnstr(&cell, 1) + alloc_pair(1, 1) + tigetnum("colors");])
AS_IF([test "$have_CURSES" = no],
    [AC_MSG_ERROR([wide-character ncurses 6.1 or later is missing:
install libncurses-dev (Debian, Ubuntu), ncurses-devel (Fedora) or ncurses (others)])])

FROND_OPTIONAL([LIBPNG], [libpng], [-lpng], [#include <png.h>],
    [return !png_access_version_number();], [PNG pictures], [libpng-dev])
FROND_OPTIONAL([LIBJPEG], [libjpeg], [-ljpeg],
    [#include <stdio.h>
     #include <jpeglib.h>],
    [return !jpeg_std_error(0);], [reading JPEG pictures], [libjpeg-dev])
FROND_OPTIONAL([GIFLIB], [giflib], [-lgif], [#include <gif_lib.h>],
    [return EGifCloseFile(0, 0);], [GIF animations], [libgif-dev])
FROND_OPTIONAL([JANSSON], [jansson], [-ljansson], [#include <jansson.h>],
    [return !json_object();], [reading JSON tables], [libjansson-dev])

FROND_LIBRARY([CMOCKA], [cmocka], [-lcmocka],
    [#include <setjmp.h>
     #include <stdarg.h>
     #include <stddef.h>
     #include <stdint.h>
     #include <cmocka.h>],
    [assert_true(1);])
FROND_LIBRARY([VTERM], [vterm], [-lvterm], [#include <vterm.h>],
    [vterm_output_set_callback(vterm_new(1, 1), 0, 0);])
AM_CONDITIONAL([CAN_TEST], [test "$have_CMOCKA$have_VTERM" = yesyes])

AC_MSG_CHECKING([whether to build the AVX2 and AVX-512 kernels])
saved_CFLAGS=$CFLAGS
CFLAGS="$CFLAGS -mavx2 -mavx512f -mavx512dq"
AC_LINK_IFELSE([AC_LANG_PROGRAM([[
    #ifndef __x86_64__
    #error
    #endif]], [[return __builtin_cpu_supports("avx512dq");]])],
    [x86_kernels=yes; AC_DEFINE([HAVE_X86_KERNELS])], [x86_kernels=no])
CFLAGS=$saved_CFLAGS
AC_MSG_RESULT([$x86_kernels])
AM_CONDITIONAL([X86_KERNELS], [test "$x86_kernels" = yes])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
