/* The answers are those of xterm's ctlseqs, and of kitty's graphics protocol. */
#include "frond/term/abilities.h"

#include <stdlib.h>
#include <string.h>

enum { SIXEL_ATTRIBUTE = 4, LARGEST_NUMBER = 1 << 16, LARGEST_CELL = 200 };
enum { USUAL_CELL_WIDTH = 10, USUAL_CELL_HEIGHT = 20, USUAL_COLOURS = 256 };

enum {
    XTERM_SIXEL_SIDE = 1000, /* In pixels. xterm tells it, but tmux does not pass that on. */
    USUAL_IMAGES = 15,       /* xterm forgets the oldest of more, */
    TMUX_IMAGES = 9,         /* and so does tmux, up to 3.6. */
    FIRST_XTERM_WITH_TRUE_DECSDM = 369,
};

#define NAME_START "\033P>|"
#define RESET_DECSDM "\033[?80l"

/* The number after the nth semicolon; 0 if there is none that makes sense. */
static int32_t number_after(const char *text, size_t nth)
{
    for (size_t i = 0; i < nth && text != NULL; i++) {
        text = strchr(text + 1, ';');
    }
    const long number = text != NULL ? strtol(text + 1, NULL, 10) : 0;
    return number > 0 && number <= LARGEST_NUMBER ? (int32_t)number : 0;
}

void abilities_note(struct abilities *abilities, const uint8_t *bytes, size_t size)
{
    char text[128] = "";
    memcpy(text, bytes, MINIMUM(size, sizeof text - 1));
    const uint8_t last = bytes[size - 1];
    if (text_starts_with(text, "\033_Gi=31;OK")) {
        abilities->kitty = true;
    } else if (text_starts_with(text, NAME_START)) {
        memcpy(abilities->name, text + strlen(NAME_START), sizeof abilities->name - 1);
    } else if (text_starts_with(text, "\033[6;") && last == 't') {
        abilities->cell_height = number_after(text, 1);
        abilities->cell_width = number_after(text, 2);
    } else if (text_starts_with(text, "\033[?1;0;") && last == 'S') {
        abilities->colours = number_after(text, 2);
    } else if (text_starts_with(text, "\033[?2;0;") && last == 'S') {
        abilities->widest = number_after(text, 2);
        abilities->tallest = number_after(text, 3);
    } else if (text_starts_with(text, "\033[?") && last == 'c') {
        for (const char *rest = strchr(text, ';'); rest != NULL; rest = strchr(rest + 1, ';')) {
            abilities->sixel = abilities->sixel || strtol(rest + 1, NULL, 10) == SIXEL_ATTRIBUTE;
        }
        abilities->complete = true;
    }
}

static bool is_cell(int32_t width, int32_t height)
{
    return width > 0 && height >= width && height <= LARGEST_CELL;
}

static bool is_named(const struct abilities *abilities, const char *name)
{
    return text_starts_with(abilities->name, name);
}

/* A terminal's own protocol comes first. Sixel takes most bytes, but needs no libpng. */
static enum protocol best_offered(const struct abilities *abilities)
{
#ifdef HAVE_LIBPNG
    if (is_named(abilities, "iTerm2") || is_named(abilities, "WezTerm")) {
        return PROTOCOL_ITERM;
    }
    if (abilities->kitty) {
        return PROTOCOL_KITTY;
    }
#endif
    return abilities->sixel ? PROTOCOL_SIXEL : PROTOCOL_NONE;
}

/* iTerm2 asks the user's leave for each image, so its protocol gets only one. */
struct graphics abilities_choose(const struct abilities *abilities, enum protocol wanted,
                                 struct window_size window)
{
    if (is_cell(abilities->cell_width, abilities->cell_height)) {
        window.cell_width = abilities->cell_width;
        window.cell_height = abilities->cell_height;
    }
    const bool has_cell = is_cell(window.cell_width, window.cell_height);
    const enum protocol protocol = wanted != PROTOCOL_NONE ? wanted : best_offered(abilities);
    const bool in_tmux = is_named(abilities, "tmux");
    struct graphics graphics = {.protocol = protocol,
                                .cell_width = has_cell ? window.cell_width : USUAL_CELL_WIDTH,
                                .cell_height = has_cell ? window.cell_height : USUAL_CELL_HEIGHT,
                                .colours =
                                    abilities->colours > 1 ? abilities->colours : USUAL_COLOURS,
                                .widest = INT32_MAX,
                                .tallest = INT32_MAX,
                                .most_images = protocol == PROTOCOL_ITERM ? 1
                                               : in_tmux                  ? TMUX_IMAGES
                                                                          : USUAL_IMAGES};
    if (protocol == PROTOCOL_SIXEL) {
        const bool told = abilities->widest > 0 && abilities->tallest > 0;
        graphics.widest = told ? abilities->widest : XTERM_SIXEL_SIDE;
        graphics.tallest = told ? abilities->tallest : XTERM_SIXEL_SIDE;
        graphics.may_show_larger = !told && !in_tmux;
    }
    return graphics;
}

/* tmux lists sixel among its attributes whatever the terminal outside it can show. */
static bool check_multiplexer(const struct abilities *abilities, enum protocol wanted,
                              struct error *error)
{
    if (!abilities->sixel) {
        return FAIL(error, "this tmux or screen shows no pixels");
    }
    if (wanted != PROTOCOL_NONE && wanted != PROTOCOL_SIXEL) {
        return FAIL(error, "this tmux or screen passes only sixel");
    }
    const enum outer_sixel outer = environment_outer_sixel();
    if (outer == OUTER_SIXEL_UNKNOWN && wanted == PROTOCOL_NONE) {
        return FAIL(error, "cannot ask tmux, but --pixels sixel may work");
    }
    return outer != OUTER_SIXEL_LACKING || FAIL(error, "the terminal outside tmux shows no pixels");
}

/* A name counts for more than variables, which a terminal may inherit from where it was started. */
bool abilities_check(const struct abilities *abilities, enum protocol wanted, struct error *error)
{
    if (abilities->name[0] != '\0' ? is_named(abilities, "tmux")
                                   : environment_meets_multiplexer()) {
        return check_multiplexer(abilities, wanted, error);
    }
    return wanted != PROTOCOL_NONE || best_offered(abilities) != PROTOCOL_NONE ||
           FAIL(error, "this terminal shows no pixels (sixel, kitty or iTerm2)");
}

/* Older xterms read the mode the other way round, and have it set from the start. */
const char *abilities_sixel_setup(const struct abilities *abilities)
{
    static const char xterm[] = "XTerm(";
    const bool is_reversed =
        is_named(abilities, xterm) &&
        strtol(abilities->name + strlen(xterm), NULL, 10) < FIRST_XTERM_WITH_TRUE_DECSDM;
    return is_reversed ? "" : RESET_DECSDM;
}
