/* The last two rows: the status line, and the key bar. */
#ifndef FROND_UI_BARS_H
#define FROND_UI_BARS_H

#include "frond/ui/app.h"

/* What the table on screen is called: a preset's title, or else its name. */
const char *bars_title(const struct app *app);

/* What any table is called: a preset's title only if it is that preset, unchanged. */
const char *bars_title_of(const struct table *table);

/* Parts of a status line: the title, with a mark if the table is unsaved; and one fact after it. A
 * fact that does not fit is left out whole, and false is returned. */
void bars_draw_name(const struct app *app, struct writer *writer);
bool bars_draw_fact(struct writer *writer, enum role role, const char *before, const char *value,
                    const char *after);

/* Draws the status line: the title, and whatever is not as it was at first. */
void bars_draw_status(const struct app *app, struct writer *writer);

/* Draws a message in place of the status, after the table's name if there is room for both. */
void bars_draw_message(const struct app *app, struct writer *writer, enum role role,
                       const char *text);

/* Draws the key bar: as many of the keys that work now as fit, the most needed first. */
void bars_draw_keys(const struct app *app, struct frame *frame);

/* The key that a click on the key bar stands for; otherwise 0. */
keycode bars_clicked_key(struct app *app, const struct event *event);

#endif
