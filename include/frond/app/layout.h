/* Where things lie on the screen. Both drawing and the mouse go by this. The picture always starts
 * at the top left corner; the last two rows are the status line and the key bar. */
#ifndef FROND_APP_LAYOUT_H
#define FROND_APP_LAYOUT_H

#include "frond/ifs/table.h"

#include <stdint.h>

struct box {
    int32_t left, top, width, height;
};

enum panel { PANEL_NONE, PANEL_STEP, PANEL_EDITOR, PANEL_CHOOSER, PANEL_SEASONS };

struct layout {
    struct box body; /* All but the last two rows. */
    struct box picture, panel, status, keys;
};

/* A list with a cursor, of which `count` items from `first` on are in view. */
struct window {
    size_t first, count;
};

/* The editor's cells. Each is a space or a mark, then the number. */
struct cell_layout {
    struct box cells;
    int32_t cell_width;
    struct window maps, columns;
};

enum { SHEET_MARGIN = 5 }; /* For ">f256", left of the cells. */

struct layout layout_for(int32_t columns, int32_t rows, enum panel panel);

struct cell_layout layout_cells(struct box panel, size_t map_count, size_t map, enum column column);

/* The rows of the chooser's list. */
struct box layout_list(struct box panel);

/* Shows the page that holds the cursor, so nothing scrolls until the cursor leaves it. */
struct window layout_window(size_t total, size_t cursor, int32_t room);

/* Moves a cursor within a list, stopping at the ends. */
size_t layout_move(size_t cursor, int32_t by, size_t total);

bool box_holds(struct box box, int32_t column, int32_t row);

#endif
