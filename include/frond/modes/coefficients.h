/* A table's numbers in rows and columns, for the editor and for step mode. Drawing and the pointer
 * both go by one layout. */
#ifndef FROND_MODES_COEFFICIENTS_H
#define FROND_MODES_COEFFICIENTS_H

#include "frond/ui/writer.h"

enum { COEFFICIENTS_NO_MAP = TABLE_MAX_MAPS + 1 };

/* The numbers to show, and which of them stand out. */
struct coefficients {
    size_t rows;   /* Rows beyond the count of maps are blank. */
    size_t count;  /* The count of maps. */
    size_t marked; /* The row with a pointer, which stays in view; or COEFFICIENTS_NO_MAP. */
    const char *letters[COLUMN_COUNT];
    double values[TABLE_MAX_MAPS][COLUMN_COUNT];
    bool changed[TABLE_MAX_MAPS][COLUMN_COUNT];

    /* With a cursor, one cell of the marked row stands out. Without, all of it does. */
    bool has_cursor;
    enum column column;
};

/* Where the numbers lie. Each width holds a number and the space on both sides of it. */
struct coefficient_layout {
    struct box cells;
    struct window maps, columns;
    int32_t widths[COLUMN_COUNT];
};

/* Fills in the table's own a to f and p, with nothing marked. */
void coefficients_of(struct coefficients *coefficients, const struct table *table);

/* The width that the maps' names and these columns need, with every number clear of the next. */
int32_t coefficients_width(const struct coefficients *coefficients, struct window columns);

/* Lays the table out in a box: the maps' names, the letters above, and as many rows as there is
 * room for. */
struct coefficient_layout coefficients_lay_out(const struct coefficients *coefficients,
                                               struct window columns, struct box box);

/* Draws the table, and leaves the writer at the start of the line below. */
void coefficients_draw(const struct coefficients *coefficients,
                       const struct coefficient_layout *layout, struct writer *writer);

#endif
