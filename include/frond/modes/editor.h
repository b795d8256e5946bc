/* What the files of the editor share. editor.c has its table of keys, and each of the others has a
 * part below. */
#ifndef FROND_MODES_EDITOR_H
#define FROND_MODES_EDITOR_H

#include "frond/ifs/motion.h"
#include "frond/ui/app.h"

#define EDITOR_SUM_SLACK 1e-9 /* A sum of p this near to 1 counts as 1. */

struct editor {
    size_t id;  /* The id of the table that the cursor is in. */
    size_t map; /* The cursor's row. On the blank row it is the table's count. */
    enum column column;
    bool polar; /* The columns a to d stand for r, s, theta and phi. */
    /* The user has asked for the details in a low panel, or hidden them in a tall one. */
    bool flips_details;

    /* Tab from the last cell leads to a blank row. It is no part of the table until something is
     * put in it, and goes when the cursor leaves. */
    bool on_blank_row;
    bool is_filling; /* The last change was a cell typed on the way to another. */
    bool has_own_p;  /* The user has set a p, so adding a map leaves the others' alone. */

    struct line line;    /* What is being typed. */
    bool began_in_place; /* The typing began with Enter, so Left and Right stay within the line. */
    /* The line still holds the old value, which the start of an expression replaces. */
    bool line_is_fresh;
    struct table typed; /* The table with the number as typed so far. */

    /* A map can be spelt with several sets of scales and angles. The one last typed is kept, so
     * that the sheet does not change under the typist. */
    struct polar last_polar;
    struct affine last_polar_map;

    struct motion_log motions;
};

/* editor_numbers.c: the cursor, and the number under it. */

/* The editor's state, with its cursor within the table, which undo or a paste may have changed. */
struct editor *editor_of(const struct app *app);

/* The map under the cursor. On the blank row it is all zeros. */
const struct map *editor_selected(const struct app *app);

/* How many rows the sheet shows, the blank one included. */
size_t editor_row_count(const struct app *app);

void editor_go_to_row(struct editor *editor, size_t row);

double editor_get(const struct editor *editor, const struct map *map, enum column column);

/* A value of the selected column, in full. */
struct number_text editor_spell(const struct editor *editor, double value);

/* Sets `count` numbers of a map, from the selected column on. Returns the scales and angles that
 * the map now has. */
struct polar editor_set(const struct editor *editor, struct map *map, const double values[],
                        size_t count);

/* These change the table, each as one step to undo. The last two make the blank row a map. */
void editor_change(struct app *app, const struct table *table);
void editor_replace_selected(struct app *app, const struct map *map);
void editor_set_selected(struct app *app, double value);

/* Adds a map of zeros at the end of a table that has room for one. */
void editor_append_map(struct table *table);

/* editor_typing.c: typing and pasting into cells, and moving between them. A move first commits a
 * number that is being typed, and does not happen if that is refused. */

// clang-format off
#define EDITOR_ROW_KEYS {PRESS_UP, -1}, {PRESS_DOWN, 1}, {PRESS_PAGE_UP, -MOVE_PAGE}, {PRESS_PAGE_DOWN, MOVE_PAGE}
#define EDITOR_TAB_KEYS {PRESS_TAB, 1}, {PRESS_BACK_TAB, -1}
// clang-format on

bool editor_is_typing(const struct app *app);
void editor_type_over(struct app *app, int32_t character);
void editor_type_in_place(struct app *app);
void editor_move_across(struct app *app, int32_t columns);
void editor_move_down(struct app *app, int32_t rows);
void editor_tab(struct app *app, int32_t direction);

/* Moves to the cell under the pointer. False if there is none, or the move does not happen. */
bool editor_point_at_cell(struct app *app, const struct event *event);

/* Fills cells from the cursor, or says why not. False for a paste that is a whole table. */
bool editor_paste(struct app *app, const struct event *event);

/* editor_maps.c: the keys that change a whole map, the list of maps, or every p. */

void editor_turn(struct app *app, int32_t turns);
void editor_grow(struct app *app, int32_t growths);
void editor_mirror(struct app *app);

/* Shifts the map by a step, `quarters` of a turn from the right as the screen shows it. */
void editor_shift(struct app *app, int32_t quarters);

void editor_add_map(struct app *app);
void editor_duplicate_map(struct app *app);
void editor_add_opposite(struct app *app);
void editor_delete_map(struct app *app);
void editor_reorder(struct app *app, int32_t direction);

void editor_weigh_by_area(struct app *app);
void editor_weigh_equally(struct app *app);
void editor_normalise(struct app *app);

/* editor_panel.c: the sheet of numbers, and what the selected one means. */

/* Finds the cell under the pointer. False if there is none. */
bool editor_cell_at(const struct app *app, const struct event *event, size_t *map,
                    enum column *column);

/* Whether the fixed point, the dimension and the hints are shown. */
bool editor_shows_details(const struct app *app);

struct panel_wish editor_panel_wish(const struct app *app);
void editor_panel_draw(const struct app *app, bool typing, struct writer *writer);

/* editor_picture.c: the outlines, and what the pointer does to them. */

void editor_picture_draw(const struct app *app, const struct annotation *annotation);

/* For a click on the picture: selects the map there and starts to drag it. False on empty space. */
bool editor_picture_grab(struct app *app, const struct event *event);

#endif
