#include "frond/app/layout.h"

enum {
    NARROWEST_CELL = 7,
    WIDEST_CELL = 11,
    SHEET_NOTES = 9, /* Rows that the editor wants besides its maps. */
};

static int32_t clamp(int32_t value, int32_t least, int32_t most)
{
    return value < least ? least : value > most ? most : value;
}

static int32_t panel_width(enum panel panel, int32_t columns)
{
    switch (panel) {
    case PANEL_STEP:
        return columns >= 72 ? clamp(columns * 46 / 100, 50, 90)
                             : columns * (columns >= 54 ? 7 : 6) / 10 + 1;
    case PANEL_EDITOR:
        return clamp(columns * 45 / 100, SHEET_MARGIN + COLUMN_COUNT * NARROWEST_CELL,
                     SHEET_MARGIN + COLUMN_COUNT * WIDEST_CELL);
    case PANEL_CHOOSER:
    case PANEL_SEASONS:
        return clamp(columns / 2, 0, 68);
    default:
        return 0;
    }
}

struct layout layout_for(int32_t columns, int32_t rows, enum panel panel)
{
    const int32_t bars = clamp(rows - 1, 0, 2);
    const struct box body = {0, 0, columns, rows - bars};
    struct layout layout = {.body = body,
                            .picture = body,
                            .status = {0, body.height, columns, bars > 0},
                            .keys = {0, rows - 1, columns, bars > 1}};
    const int32_t width = panel_width(panel, columns);
    if (width > 0 && columns - width >= 12) {
        layout.panel = (struct box){columns - width, 0, width, body.height};
        layout.picture.width = columns - width - 1;
    } else if (panel != PANEL_NONE) {
        const int32_t height = clamp(clamp(body.height / 2, 7, 14), 0, body.height - 1);
        layout.picture.height = body.height - height;
        layout.panel = (struct box){0, layout.picture.height, columns, height};
    }
    return layout;
}

struct window layout_window(size_t total, size_t cursor, int32_t room)
{
    const size_t count = room < 1 ? 1 : (size_t)room;
    if (total <= count) {
        return (struct window){0, total};
    }
    const size_t page = cursor / count * count;
    return (struct window){page + count > total ? total - count : page, count};
}

size_t layout_move(size_t cursor, int32_t by, size_t total)
{
    return (size_t)clamp((int32_t)cursor + by, 0, (int32_t)total - 1);
}

struct cell_layout layout_cells(struct box panel, size_t map_count, size_t map, enum column column)
{
    const int32_t heading = panel.height >= 16 ? 3 : 1;
    const int32_t room = panel.height - heading;
    struct cell_layout sheet = {.cell_width = clamp((panel.width - SHEET_MARGIN) / COLUMN_COUNT,
                                                    NARROWEST_CELL, WIDEST_CELL)};
    sheet.maps = layout_window(map_count, map,
                               clamp(room - SHEET_NOTES, clamp(room - 2, 1, 4), TABLE_MAX_MAPS));
    sheet.columns =
        layout_window(COLUMN_COUNT, column, (panel.width - SHEET_MARGIN) / sheet.cell_width);
    sheet.cells =
        (struct box){panel.left + SHEET_MARGIN, panel.top + heading,
                     (int32_t)sheet.columns.count * sheet.cell_width, (int32_t)sheet.maps.count};
    return sheet;
}

struct box layout_list(struct box panel)
{
    const int32_t notes = panel.height >= 12 ? 3 : 0;
    return (struct box){panel.left, panel.top + 1, panel.width,
                        clamp(panel.height - 1 - notes, 0, panel.height)};
}

bool box_holds(struct box box, int32_t column, int32_t row)
{
    return column >= box.left && column < box.left + box.width && row >= box.top &&
           row < box.top + box.height;
}
