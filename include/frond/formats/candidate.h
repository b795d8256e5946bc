/* A candidate is a table as some reader found it, with what is known of where its order and its
 * weights came from, and of what it left unexplained. Every reader yields these, and the stages in
 * resolve/ see nothing else. */
#ifndef FROND_FORMATS_CANDIDATE_H
#define FROND_FORMATS_CANDIDATE_H

#include "frond/formats/text/names.h"

enum { CANDIDATES_MAX = 64, MOST_BETTER_ORDERS = 4 };

enum order_source {
    ORDER_ASSUMED, /* Nothing but a number's place says which it is. */
    ORDER_NAMED,   /* By a header or by keys, though the text may give those letters other roles. */
    ORDER_POLAR,   /* A header names scales and angles, which stand in a to d for now. */
    ORDER_MATRIX,  /* By the rows and columns of a matrix, which the program may yet transpose. */
    ORDER_CERTAIN, /* By equations, a format's grammar, a formula or --columns. */
};

enum weight_source {
    WEIGHTS_NONE,   /* They will follow the maps' areas. */
    WEIGHTS_COLUMN, /* Each map has its own p. */
    WEIGHTS_TESTS,  /* The thresholds of the branches that lead to the maps. */
    WEIGHTS_LIST,   /* Numbers elsewhere in the text, from `weights_line` on. */
};

struct candidate {
    struct table table; /* Until it is resolved, a p may be negative. */
    line_number lines[TABLE_MAX_MAPS];
    bool has_name;      /* The text names the table, if only as "". */
    bool is_from_frond; /* frond wrote it, so nothing is to be guessed. */

    /* For a table within other text: how it is written, such as "equations", and the region that
     * it has to explain. `form` is NULL if the table is all of its file or entry. */
    const char *form;
    line_number first, last;
    size_t rank; /* In the order of finding, to break ties in `first`. */

    enum order_source order;
    char written[ORDER_SIZE]; /* The letters, in the order that the first map has them in. */
    enum weight_source weights;
    line_number weights_line;

    /* What was assumed; what is doubtful, for a warning; and why it is refused or not drawable. */
    struct diagnostic note, doubt, fault;
    struct diagnostic order_doubt; /* A doubt that falls away once the order is certain. */
    bool needs_order;              /* If that doubt stays, it refuses the table. */
    bool is_refused, is_drawable;
    size_t better_order_count;
    const char
        *better_orders[MOST_BETTER_ORDERS]; /* Orders that fit the numbers better, best first. */
};

struct candidates {
    struct candidate *items; /* The caller frees them. */
    size_t count, capacity;
};

/* Adds a zeroed candidate, which may move the others. */
struct candidate *candidates_add(struct candidates *candidates);

/* Adds a map, and fails past the limit. A row of zeros only pads the table and is dropped; but in a
 * table within other text it stays until the weights have been lined up with the maps. */
bool candidate_add_map(struct candidate *candidate, const double values[COLUMN_COUNT],
                       const char *label, line_number line);

/* Sets the fault to say that there are too many maps, and returns false. */
bool candidate_refuse_too_many(line_number line, struct diagnostic *fault);

/* Whether probabilities with this sum are shares of 1 or of 100, give or take their rounding. */
bool candidate_is_probability_sum(double sum);

/* If the weights rise to exactly 1 or 100, replaces each by its rise and returns true. */
bool candidate_undo_cumulative(double weights[], size_t count);

#endif
