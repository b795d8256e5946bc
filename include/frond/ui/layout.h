/* Where things lie on the screen. Both drawing and the mouse go by this. The picture always starts
 * at the top left corner; the last two rows are the status line and the key bar. */
#ifndef FROND_UI_LAYOUT_H
#define FROND_UI_LAYOUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct box {
    int32_t left, top, width, height;
};

/* A panel goes beside the picture, or below it in a window that is taller than wide. */
struct panel_wish {
    int32_t width;  /* Its width if it goes beside; 0 for no panel. */
    int32_t height; /* Its height if it goes below, half of the window at most; 0 for the usual. */
};

struct layout {
    struct box body; /* All but the last two rows. */
    struct box picture, panel, status, keys;
};

/* A list with a cursor, of which `count` items from `first` on are in view. */
struct window {
    size_t first, count;
};

struct layout layout_for(int32_t columns, int32_t rows, struct panel_wish wish);

/* The part of a list to show: the page that holds the cursor, so that nothing scrolls until the
 * cursor leaves it. */
struct window layout_window(size_t total, size_t cursor, int32_t room);

/* Moves a cursor within a list, stopping at the ends. */
size_t layout_move(size_t cursor, int32_t by, size_t total);

bool box_holds(struct box box, int32_t column, int32_t row);

#endif
