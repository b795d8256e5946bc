/* Writes text into a box of a frame, line by line. Whatever does not fit is cut off. */
#ifndef FROND_UI_WRITER_H
#define FROND_UI_WRITER_H

#include "frond/paint/appearance.h"
#include "frond/ui/layout.h"
#include "frond/ui/line.h"

struct writer {
    struct frame *frame;
    const struct appearance *appearance;
    struct box box;
    int32_t column, row; /* Where the next text goes, within the box. */
};

enum role { ROLE_PLAIN, ROLE_STRONG, ROLE_QUIET, ROLE_ACCENT, ROLE_BAD };

/* Blanks the box and starts at its top left corner. */
struct writer writer_open(struct frame *frame, const struct appearance *appearance, struct box box);

struct pen writer_pen(const struct writer *writer, enum role role);
struct pen writer_map_pen(const struct writer *writer, size_t map);

void writer_put(struct writer *writer, struct pen pen, const char *format, ...) PRINTF_LIKE(3);
void writer_say(struct writer *writer, enum role role, const char *format, ...) PRINTF_LIKE(3);
void writer_symbol(struct writer *writer, struct pen pen, enum symbol symbol);

/* Writes text that ends at the box's right edge, unless that would overwrite the line so far. */
void writer_say_right(struct writer *writer, enum role role, const char *text);

/* Writes text from the present place, breaking lines between words, and ends the last line. */
void writer_wrap(struct writer *writer, enum role role, const char *text);

/* How many lines writer_wrap takes from the start of one. */
int32_t writer_wrapped_height(const char *text, int32_t width);

/* Draws a line that is being edited, with its cursor, scrolled to fit the rest of the row. */
void writer_field(struct writer *writer, const struct line *line);

void writer_newline(struct writer *writer);

/* The columns left in this row. */
int32_t writer_room(const struct writer *writer);

#endif
