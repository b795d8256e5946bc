/* The names that people give to the columns of a table, and to the two axes. */
#ifndef FROND_FORMATS_TEXT_NAMES_H
#define FROND_FORMATS_TEXT_NAMES_H

#include "frond/formats/text/span.h"
#include "frond/ifs/table.h"

/* What a column holds. The values below USE_LABEL are those of enum column. */
enum column_use { USE_P = COLUMN_P, USE_LABEL = COLUMN_COUNT, USE_TABLE, USE_NONE };

/* An *order* is the columns' letters as a text has them, such as "abecdfp". */
enum { AFFINE_COLUMNS = COLUMN_P, ORDER_SIZE = COLUMN_COUNT + 1 };

/* Names of values that change a map but are none of a to f, as lists for span_is_among. */
#define NAMES_OF_ANGLES " angle angles theta phi psi rot rotation rotate θ φ ϕ ψ "
#define NAMES_OF_CHANGES NAMES_OF_ANGLES "scale variation variations "

enum column_use names_column_use(struct span name);

/* Whether the letters are a to f once each, in any order, with or without p. */
bool names_are_order(const char *letters);

/* Finds the names of all of a to f, and perhaps p, side by side in free text. On failure `order` is
 * untouched. */
bool names_find_order(struct span text, char order[ORDER_SIZE]);

enum coordinate { COORDINATE_X, COORDINATE_Y, COORDINATE_NONE };

/* The coordinate that a variable's name suggests, as nx, p.y and newX do. */
enum coordinate names_coordinate(struct span name);

#endif
