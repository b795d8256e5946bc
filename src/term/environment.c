#include "frond/term/environment.h"

#include "frond/base/ascii.h"
#include "frond/base/memory.h"
#include "frond/base/number.h"
#include "frond/base/text.h"
#include "frond/term/terminfo.h"
#include "frond/term/tty.h"

#include <langinfo.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

extern char **environ; // NOLINT(readability-redundant-declaration): only some systems declare it.

enum { LONGEST_PLAIN_WORD = 128 };

static struct {
    int32_t columns, rows;
} largest_window = {2000, 1000};

/* Empty if unset. */
static const char *variable(const char *name)
{
    const char *value = getenv(name);
    return value != NULL ? value : "";
}

static bool is_set(const char *name)
{
    return variable(name)[0] != '\0';
}

static bool variable_is(const char *name, const char *value)
{
    return strcmp(variable(name), value) == 0;
}

static bool term_starts_with(const char *start)
{
    return text_starts_with(variable("TERM"), start);
}

/* Libraries look up a terminal or a locale by its name, so that must be no path. */
static bool is_plain_word(const char *value)
{
    const char *at = value;
    while (ascii_is_alnum(*at) || (*at != '\0' && strchr("-_.+@;:% ", *at) != NULL)) {
        at++;
    }
    return *at == '\0' && value[0] != '.' && at - value < LONGEST_PLAIN_WORD;
}

void environment_distrust(int32_t most_columns, int32_t most_rows)
{
    static const char *const harmless[] = {
        "TERM=",   "COLORTERM=", "COLORFGBG=", "NO_COLOR=",      "LANG=",
        "LC_ALL=", "LC_CTYPE=",  "ESCDELAY=",  "SSH_CONNECTION="};
    char **kept = environ;
    for (char **setting = environ; *setting != NULL; setting++) {
        for (size_t i = 0; i < COUNT_OF(harmless); i++) {
            if (text_starts_with(*setting, harmless[i]) &&
                is_plain_word(*setting + strlen(harmless[i]))) {
                *kept++ = *setting;
            }
        }
    }
    *kept = NULL;
    largest_window.columns = most_columns;
    largest_window.rows = most_rows;
}

static bool names_utf8(const char *charset)
{
    return ascii_compare(charset, "UTF-8", 5) == 0 || ascii_compare(charset, "UTF8", 4) == 0;
}

/* Goes by the variables, since a locale that this machine lacks looks just like "C" to setlocale.
 * Only for a name with no character set, such as en_US, is the machine asked. */
static bool user_shuns_utf8(void)
{
    const char *name = variable(is_set("LC_ALL")     ? "LC_ALL"
                                : is_set("LC_CTYPE") ? "LC_CTYPE"
                                                     : "LANG");
    if (name[0] == '\0' || strcmp(name, "C") == 0 || strcmp(name, "POSIX") == 0) {
        return is_set("LC_ALL");
    }
    const char *dot = strchr(name, '.');
    if (dot != NULL) {
        return !names_utf8(dot + 1);
    }
    return setlocale(LC_CTYPE, name) != NULL && !names_utf8(nl_langinfo(CODESET));
}

static bool adopt_utf8(void)
{
    static const char *const locales[] = {"", "C.UTF-8", "en_US.UTF-8", "UTF-8"};
    for (size_t i = 0; i < COUNT_OF(locales); i++) {
        if (setlocale(LC_CTYPE, locales[i]) != NULL && names_utf8(nl_langinfo(CODESET))) {
            return true;
        }
    }
    return false;
}

enum repertoire environment_start(void)
{
    const bool shunned = user_shuns_utf8();
    if (!adopt_utf8() || shunned) {
        return REPERTOIRE_ASCII;
    }
    return term_starts_with("linux") ? REPERTOIRE_CONSOLE : REPERTOIRE_FULL;
}

bool environment_can_view(void)
{
    const int keyboard = tty_open_keyboard();
    if (keyboard < 0) {
        return false;
    }
    close(keyboard);
    return terminfo_find().places_cursor;
}

bool environment_is_foreground(void)
{
    const pid_t foreground = tcgetpgrp(STDOUT_FILENO);
    return foreground < 0 || foreground == getpgrp();
}

struct window_size environment_window(void)
{
    struct window_size window = {.columns = 80, .rows = 24, .cell_aspect = 2};
    struct winsize size;
    /* In `frond | less`, only standard error leads to the terminal. */
    const int descriptor = isatty(STDOUT_FILENO) ? STDOUT_FILENO : STDERR_FILENO;
    if (ioctl(descriptor, TIOCGWINSZ, &size) != 0 || size.ws_col == 0 || size.ws_row == 0) {
        return window;
    }
    window.columns = MINIMUM(size.ws_col, largest_window.columns);
    window.rows = MINIMUM(size.ws_row, largest_window.rows);
    window.is_cut = window.columns < size.ws_col || window.rows < size.ws_row;
    const double width = (double)size.ws_xpixel / size.ws_col;
    const double height = (double)size.ws_ypixel / size.ws_row;
    /* Some SSH clients claim 640x480 pixels whatever the window. */
    const bool made_up = size.ws_xpixel == 640 && size.ws_ypixel == 480;
    if (!made_up && width > 0 && height >= width && height <= 4 * width) {
        window.cell_aspect = height / width;
        window.cell_width = (int32_t)width;
        window.cell_height = (int32_t)height;
    }
    return window;
}

bool environment_shuns_colour(void)
{
    return is_set("NO_COLOR") || !isatty(STDOUT_FILENO) || terminfo_find().depth == DEPTH_MONO;
}

enum colour_depth environment_depth(bool views)
{
    if (!views && (variable_is("COLORTERM", "truecolor") || variable_is("COLORTERM", "24bit"))) {
        return DEPTH_TRUE;
    }
    const enum colour_depth depth = terminfo_find().depth;
    return depth == DEPTH_MONO ? DEPTH_256 : depth;
}

/* COLORFGBG is "FOREGROUND;BACKGROUND" or "FOREGROUND;default;BACKGROUND", in the 16 colours. */
enum background environment_background(void)
{
    const char *last = strrchr(variable("COLORFGBG"), ';');
    if (last == NULL || !ascii_is_digit(last[1])) {
        return BACKGROUND_EITHER;
    }
    const long colour = strtol(last + 1, NULL, 10);
    return colour == 7 || (colour >= 9 && colour <= 15) ? BACKGROUND_LIGHT : BACKGROUND_DARK;
}

bool environment_is_remote(void)
{
    return is_set("SSH_CONNECTION") || is_set("SSH_TTY");
}

bool environment_is_multiplexed(void)
{
    return is_set("TMUX") || is_set("STY");
}

bool environment_meets_multiplexer(void)
{
    return environment_is_multiplexed() || term_starts_with("screen") || term_starts_with("tmux");
}

/* tmux may call itself "screen" too, but never by a name such as screen.xterm-256color. */
bool environment_is_gnu_screen(void)
{
    return term_starts_with("screen.") ||
           (term_starts_with("screen") && is_set("STY") && !is_set("TMUX"));
}

/* The terminal that is attached to tmux. */
struct tmux_client {
    char utf8[2], cell_width[8], name[128], features[512];
};

/* The tmux on the PATH may be of a version that cannot talk to the server. So this prefers the
 * server's own program, which /proc has under the process ID in $TMUX. */
static const char ASK_TMUX[] =
    "exec 2>/dev/null </dev/null; id=${TMUX%,*}; server=/proc/${id##*,}; program=tmux; "
    "grep -q ^tmux \"$server/comm\" && [ -x \"$server/exe\" ] && program=$server/exe; "
    "\"$program\" display-message -p "
    "'#{client_utf8} 0#{client_cell_width} #{client_termname} #{client_termfeatures}'";

/* False outside tmux, and in a session with no terminal attached. */
static bool ask_tmux(struct tmux_client *client)
{
    *client = (struct tmux_client){0};
    if (!is_set("TMUX")) {
        return false;
    }
    // NOLINTNEXTLINE(cert-env33-c): the command is fixed.
    FILE *tmux = popen(ASK_TMUX, "r");
    if (tmux == NULL) {
        return false;
    }
    const bool told = fscanf(tmux, "%1[01] %7s %127s %511s", client->utf8, client->cell_width,
                             client->name, client->features) >= 3;
    pclose(tmux);
    return told;
}

/* Without the size of a cell, tmux writes text in place of an image. */
enum outer_sixel environment_outer_sixel(void)
{
    struct tmux_client client;
    if (!ask_tmux(&client)) {
        return OUTER_SIXEL_UNKNOWN;
    }
    return strstr(client.features, "sixel") != NULL && strtol(client.cell_width, NULL, 10) > 0
               ? OUTER_SIXEL_SHOWN
               : OUTER_SIXEL_LACKING;
}

/* Unless told otherwise, GNU screen takes UTF-8 only from a locale that this machine has. */
struct multiplexer environment_multiplexer(void)
{
    struct multiplexer multiplexer = {.utf8 = true, .depth = DEPTH_TRUE};
    struct tmux_client client;
    if (isatty(STDOUT_FILENO) && environment_is_gnu_screen()) {
        const bool utf8 = setlocale(LC_CTYPE, "") != NULL && names_utf8(nl_langinfo(CODESET));
        adopt_utf8();
        multiplexer = (struct multiplexer){utf8 || !is_set("STY"), true, DEPTH_256};
    } else if (isatty(STDOUT_FILENO) && ask_tmux(&client)) {
        const bool has_many =
            strstr(client.features, "256") != NULL || strstr(client.features, "RGB") != NULL;
        multiplexer.utf8 = client.utf8[0] == '1';
        multiplexer.depth =
            !has_many && terminfo_named(client.name).depth == DEPTH_8 ? DEPTH_8 : DEPTH_TRUE;
    }
    return multiplexer;
}

double environment_escape_delay(void)
{
    enum { USUAL_MILLISECONDS = 50, MOST_MILLISECONDS = 60000 };
    uint64_t milliseconds = 0;
    struct error ignored;
    if (!number_parse_count(variable("ESCDELAY"), MOST_MILLISECONDS, &milliseconds, &ignored)) {
        milliseconds = USUAL_MILLISECONDS;
    }
    return (double)milliseconds / 1000;
}
