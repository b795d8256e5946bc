#include "frond/term/display.h"

#include "frond/base/memory.h"
#include "frond/term/frame_diff.h"

#include <curses.h>
#include <stdlib.h>
#include <string.h>

struct display {
    SCREEN *screen;
    struct frame_diff diff;
    cchar_t *line; /* Room for one row. */
    int32_t pairs_used;
    bool must_clear;
    bool pending;
};

static enum colour_depth start_colours(enum colour_depth offered, enum colour_depth wanted)
{
    if (wanted == DEPTH_MONO || !has_colors() || start_color() == ERR) {
        return DEPTH_MONO;
    }
    /* Fails only where there is no default background to keep; pairs then fail, and are plain. */
    use_default_colors();
    /* Every terminfo entry numbers the first 8 colours alike, but offers only one depth above
     * that. */
    return wanted == DEPTH_8 ? DEPTH_8 : offered;
}

struct display *display_open(const struct terminfo *entry, enum colour_depth wanted)
{
    /* Curses would keep to these variables rather than the window's size. */
    unsetenv("LINES");
    unsetenv("COLUMNS");
    SCREEN *screen = newterm(entry->name, stdout, stdin);
    if (screen == NULL) {
        return NULL;
    }
    struct display *display = memory_zeroed(1, sizeof *display);
    display->screen = screen;
    display->diff.depth = start_colours(entry->depth, wanted);
    typeahead(-1);
    leaveok(stdscr, TRUE);
    idcok(stdscr, FALSE);
    /* Until it has been through endwin once, ncurses makes a write of every cursor movement. */
    display_suspend();
    display_resume();
    curs_set(0);
    return display;
}

void display_close(struct display *display)
{
    display_suspend();
    delscreen(display->screen);
    frame_diff_free(&display->diff);
    free(display->line);
    free(display);
}

enum colour_depth display_depth(const struct display *display)
{
    return display->diff.depth;
}

void display_rescue_bytes(char *out, size_t size)
{
    static const char *const capabilities[] = {"sgr0", "op", "smam", "clear", "cnorm", "rmcup"};
    out[0] = '\0';
    for (size_t i = 0; i < COUNT_OF(capabilities); i++) {
        const char *bytes = tigetstr(capabilities[i]);
        const size_t used = strlen(out);
        if (bytes != NULL) { /* What follows a '$' asks for a delay, and is not to be sent. */
            snprintf(out + used, size - used, "%.*s", (int)strcspn(bytes, "$"), bytes);
        }
    }
}

void display_suspend(void)
{
    if (!isendwin()) {
        endwin();
    }
}

void display_resume(void)
{
    erase();
    refresh();
}

void display_repaint(struct display *display)
{
    erase();
    frame_diff_cleared(&display->diff);
    display->must_clear = true;
    display->pending = true;
}

void display_resize(struct display *display, int32_t columns, int32_t rows)
{
    resize_term(rows, columns);
    display_repaint(display);
    if (columns != display->diff.wanted.columns || rows != display->diff.wanted.rows) {
        frame_diff_resize(&display->diff, columns, rows);
        free(display->line);
        display->line = memory_zeroed((size_t)columns, sizeof *display->line);
        display->pending = false;
    }
}

void display_want(struct display *display, const struct frame *frame)
{
    frame_diff_want(&display->diff, frame);
    display->pending = display->must_clear || frame_diff_pending(&display->diff);
}

void display_move(int32_t column, int32_t row)
{
    leaveok(stdscr, FALSE);
    move(row, column);
    refresh();
    leaveok(stdscr, TRUE);
}

bool display_pending(const struct display *display)
{
    return display->pending;
}

/* A pair is never reused, since that would recolour cells on the screen. So the last pairs are kept
 * for a coarse set of true colours, which stand in for all that come later. */
static int pair_for(struct display *display, ink colour)
{
    enum { COARSE_COLOURS = 16 * 16 * 16, NUMBERED_COLOURS = 256 };
    if (colour == INK_DEFAULT || display->diff.depth == DEPTH_MONO) {
        return 0;
    }
    const bool direct = display->diff.depth == DEPTH_TRUE;
    if (direct && colour < NUMBERED_COLOURS) {
        colour += NUMBERED_COLOURS; /* A trace of green, or it would be read as a palette number. */
    }
    const int pair = find_pair(colour, INK_DEFAULT);
    if (pair >= 0) {
        return pair;
    }
    if (direct && display->pairs_used + 1 >= COLOR_PAIRS - COARSE_COLOURS) {
        colour = (colour & 0xf0f0f0) | 0x080808;
    } else {
        display->pairs_used++;
    }
    const int fresh = alloc_pair(colour, INK_DEFAULT);
    return fresh >= 0 ? fresh : 0;
}

static attr_t attributes_for(uint32_t style)
{
    return ((style & STYLE_BOLD) != 0 ? A_BOLD : 0) | ((style & STYLE_DIM) != 0 ? A_DIM : 0) |
           ((style & STYLE_REVERSE) != 0 ? A_REVERSE : 0) |
           ((style & STYLE_UNDERLINE) != 0 ? A_UNDERLINE : 0);
}

static void put_row(void *context, const struct frame *shown, int32_t row)
{
    struct display *display = context;
    int32_t count = 0;
    ink colour = INK_DEFAULT;
    int pair = 0;
    for (int32_t column = 0; column < shown->columns; column++) {
        const struct cell cell = *frame_cell(shown, column, row);
        if (cell.pen.ink != colour) {
            colour = cell.pen.ink;
            pair = pair_for(display, colour);
        }
        if (cell.glyph != GLYPH_COVERED) {
            const wchar_t text[] = {(wchar_t)cell.glyph, L'\0'};
            setcchar(&display->line[count++], text, attributes_for(cell.pen.style), 0, &pair);
        }
    }
    mvadd_wchnstr(row, 0, display->line, count);
}

size_t display_send(struct display *display, size_t allowance)
{
    const size_t bytes = frame_diff_advance(&display->diff, allowance, put_row, display);
    clearok(stdscr, display->must_clear);
    refresh();
    display->must_clear = false;
    display->pending = frame_diff_pending(&display->diff);
    return bytes;
}
