#include "frond/modes/coefficients.h"

#include "frond/base/number.h"

#include <string.h>

enum {
    GAP = 2,
    NARROWEST_CELL = 5, /* With a cursor: where room is short, numbers lose digits down to this. */
    USUAL_DIGITS = 6,
    WIDEST_CELL = 12,
};

void coefficients_of(struct coefficients *coefficients, const struct table *table)
{
    *coefficients = (struct coefficients){.rows = table->count,
                                          .count = table->count,
                                          .marked = COEFFICIENTS_NO_MAP,
                                          .letters = {"a", "b", "c", "d", "e", "f", "p"}};
    for (size_t map = 0; map < table->count; map++) {
        for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
            coefficients->values[map][column] = map_get(&table->maps[map], column);
        }
    }
}

/* The width of the column of names: that of ">f256" at most, and a space. */
static int32_t name_width(const struct coefficients *coefficients)
{
    return coefficients->rows > 99 ? 6 : coefficients->rows > 9 ? 5 : 4;
}

/* The width that a column needs. The space before the first column is counted with the names. */
static int32_t wanted_width(const struct coefficients *coefficients, struct window maps,
                            size_t first, size_t column)
{
    int32_t width = 1;
    for (size_t map = maps.first; map < MINIMUM(maps.first + maps.count, coefficients->count);
         map++) {
        const int32_t own =
            text_width(number_fitted(coefficients->values[map][column], USUAL_DIGITS).text);
        width = MAXIMUM(own, width);
    }
    return width + GAP - (column == first);
}

int32_t coefficients_width(const struct coefficients *coefficients, struct window columns)
{
    int32_t width = name_width(coefficients);
    for (size_t column = columns.first; column < columns.first + columns.count; column++) {
        width += wanted_width(coefficients, (struct window){0, coefficients->count}, columns.first,
                              column);
    }
    return width;
}

/* Spare columns of the screen go first to the numbers that are cut the most, and then all round. */
static void share_out(const struct coefficients *coefficients, struct coefficient_layout *layout)
{
    const size_t first = layout->columns.first;
    const size_t end = first + layout->columns.count;
    int32_t lacks[COLUMN_COUNT] = {0};
    int32_t used = 0;
    for (size_t column = first; column < end; column++) {
        const int32_t wanted = wanted_width(coefficients, layout->maps, first, column);
        layout->widths[column] = coefficients->has_cursor ? NARROWEST_CELL : wanted;
        lacks[column] = MAXIMUM(wanted - layout->widths[column], 0);
        used += layout->widths[column];
    }
    for (; used < layout->cells.width; used++) {
        size_t neediest = first;
        for (size_t column = first; column < end; column++) {
            const bool narrower = layout->widths[column] < layout->widths[neediest];
            if (lacks[column] != lacks[neediest] ? lacks[column] > lacks[neediest] : narrower) {
                neediest = column;
            }
        }
        layout->widths[neediest]++;
        lacks[neediest] -= lacks[neediest] > 0;
    }
}

struct coefficient_layout coefficients_lay_out(const struct coefficients *coefficients,
                                               struct window columns, struct box box)
{
    const int32_t names = name_width(coefficients);
    const size_t marked = coefficients->marked != COEFFICIENTS_NO_MAP ? coefficients->marked : 0;
    struct coefficient_layout layout = {
        .maps = layout_window(coefficients->rows, marked, box.height - 1), .columns = columns};
    layout.cells =
        (struct box){box.left + names, box.top + 1,
                     number_clamp(box.width - names, 0, (int32_t)columns.count * WIDEST_CELL),
                     (int32_t)layout.maps.count};
    share_out(coefficients, &layout);
    return layout;
}

static bool is_cursor_column(const struct coefficients *coefficients, size_t column)
{
    return coefficients->has_cursor && column == coefficients->column;
}

static struct pen pen_of(const struct coefficients *coefficients, const struct writer *writer,
                         size_t map, size_t column)
{
    const bool changed = map < coefficients->count && coefficients->changed[map][column];
    struct pen pen = writer_pen(writer, changed ? ROLE_ACCENT : ROLE_PLAIN);
    if (map == coefficients->marked && !coefficients->has_cursor) {
        pen = (struct pen){writer_map_pen(writer, map).ink, STYLE_BOLD};
    }
    pen.style |=
        map == coefficients->marked && is_cursor_column(coefficients, column) ? STYLE_REVERSE : 0;
    return pen;
}

/* A cell that is too narrow for two spaces and the usual digits does with one space. */
static void draw_cell(const struct coefficients *coefficients, struct writer *writer, int32_t width,
                      size_t map, size_t column)
{
    const bool is_blank = map >= coefficients->count;
    const struct pen pen = pen_of(coefficients, writer, map, column);
    const struct pen underlined = {pen.ink, pen.style | STYLE_UNDERLINE};
    const int32_t digits = MAXIMUM(width - GAP, MINIMUM(width - 1, USUAL_DIGITS));
    struct number_text number = is_blank ? (struct number_text){""}
                                         : number_fitted(coefficients->values[map][column], digits);
    char *point = strstr(number.text, "0.");
    if (text_width(number.text) >= width && point == number.text + (number.text[0] == '-')) {
        memmove(point, point + 1, strlen(point)); /* -.004 may fit where -0.004 does not. */
    }
    const int32_t end = writer->column + width;
    writer_put(writer, pen, "%*s", number_clamp(width - 1 - text_width(number.text), 0, width), "");
    writer_put(writer, !is_blank && coefficients->changed[map][column] ? underlined : pen, "%s",
               text_width(number.text) < width ? number.text : "...");
    writer_put(writer, pen, " ");
    writer->column = end;
}

/* Arrows show that the cursor can reach more columns. */
static void draw_letters(const struct coefficients *coefficients,
                         const struct coefficient_layout *layout, struct writer *writer)
{
    const struct window columns = layout->columns;
    const int32_t margin = writer->column;
    for (size_t column = columns.first; column < columns.first + columns.count; column++) {
        const char *letter = coefficients->letters[column];
        writer->column += layout->widths[column] - 1 - text_width(letter);
        writer_say(writer, is_cursor_column(coefficients, column) ? ROLE_STRONG : ROLE_QUIET, "%s ",
                   letter);
    }
    if (coefficients->has_cursor && columns.first + columns.count < COLUMN_COUNT) {
        writer->column--;
        writer_symbol(writer, writer_pen(writer, ROLE_QUIET), SYMBOL_EAST);
    }
    if (coefficients->has_cursor && columns.first > 0) {
        writer->column = margin - 1;
        writer_symbol(writer, writer_pen(writer, ROLE_QUIET), SYMBOL_WEST);
    }
    writer_newline(writer);
}

void coefficients_draw(const struct coefficients *coefficients,
                       const struct coefficient_layout *layout, struct writer *writer)
{
    const struct window columns = layout->columns;
    const int32_t margin = layout->cells.left - writer->box.left;
    writer->row = layout->cells.top - writer->box.top - 1;
    writer->column = margin;
    draw_letters(coefficients, layout, writer);
    for (size_t map = layout->maps.first; map < layout->maps.first + layout->maps.count; map++) {
        writer_put(writer, writer_map_pen(writer, map), "%cf%zu",
                   map == coefficients->marked ? '>' : ' ', map + 1);
        writer->column = margin;
        for (size_t column = columns.first; column < columns.first + columns.count; column++) {
            draw_cell(coefficients, writer, layout->widths[column], map, column);
        }
        writer_newline(writer);
    }
}
