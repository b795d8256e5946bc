/* The stages from a program's tokens to candidates, in the order in which source.c runs them:
 *
 *     blocks     numbers in brackets
 *     equations  pairs of expressions, as maps
 *     arrays     blocks and named values, as maps
 *     branches   the tests of each if and case
 *     maps       each map's name, and the branch that it is in
 *     groups     which maps make a table
 *     mentions   where the program picks a map by its name
 *     chances    how often each map is picked
 *     audit      what the table leaves unexplained
 *
 * The stages that find maps take whatever they recognise. Only the audit asks what they missed. */
#ifndef FROND_FORMATS_SOURCE_STAGES_H
#define FROND_FORMATS_SOURCE_STAGES_H

#include "frond/formats/candidate.h"
#include "frond/formats/text/tokens.h"

enum {
    SOURCE_MAX_MAPS = 4096, /* In all of a text. */
    NEAR_LINES = 4,         /* From a branch's test, or a function's name, down to its map. */
};

struct branch {
    struct token *first, *last; /* The tokens of the keyword and its test. */
    enum token_kind kind;       /* TOKEN_IF, TOKEN_ELSE_IF or TOKEN_ELSE; else it has no keyword. */
    double lower, upper;        /* The numbers that its test compares with; NAN for none. */
    bool has_test;              /* There is a test, even if no number was read from it. */
};

/* A matrix of numbers. Each bracket of numbers is one, and short rows in a list merge into one. */
struct block {
    struct token *open, *close;
    struct token **cells; /* In the order of the text. */
    size_t rows, columns;
    bool by_column; /* Its numbers run down, not across. */
};

enum form {
    FORM_EQUATIONS,
    FORM_ROWS,
    FORM_NAMED,
    FORM_LISTS,
    FORM_MATRICES,
    FORM_VECTORS,
    FORM_X_AND_Y
};

/* One map, as the text has it. */
struct found_map {
    enum form form;
    size_t count; /* Of its numbers: 6, or 7 with p. */
    double values[COLUMN_COUNT];
    struct token *tokens[COLUMN_COUNT + 1]; /* Where the values came from, up to a NULL. */
    struct token *first, *last;
    char letters[ORDER_SIZE];    /* For named values, in the order of the text. */
    const char *lacks;           /* Such as "vector", if it is only a part of a map; else NULL. */
    struct span receiver;        /* The variable or function that it is given to; or empty. */
    struct span name;            /* What the program calls the map; or empty. */
    const struct branch *branch; /* The branch that it is in; or NULL. */
    bool overwrites;             /* Its second equation uses the result of its first. */
};

/* The maps of one table. */
struct group {
    size_t count; /* May be one past the limit, to be refused. */
    const struct found_map *maps[TABLE_MAX_MAPS + 1];
    struct token *list; /* The bracket whose items they are; or NULL. */
    /* The region: that list, or else the maps and a margin beside them. */
    struct token *first, *last;

    /* Where the program picks each map by its name, in one list or in branches; or NULL. */
    struct token *mentions[TABLE_MAX_MAPS + 1];
    const struct token *unread_name; /* A name in that list that is no map's; or NULL. */
};

struct program {
    const char *text;
    struct tokens tokens;
    struct branch *branches;
    struct block *blocks;
    struct token **cells; /* Of all the blocks. */
    struct found_map *maps;
    struct group *groups;
    size_t branch_count, block_count, cell_count, map_count, map_capacity, group_count;
};

void blocks_find(struct program *program);
bool block_has_shape(const struct block *block, size_t rows, size_t columns);
size_t block_size(const struct block *block);

/* The variable that a block is assigned to, as in a <- c(...); else the function that takes it. */
struct span block_name(const struct block *block);

void branches_find(struct program *program);

/* The branch that the token is in, if that starts after `boundary`; else NULL. */
const struct branch *branches_around(const struct program *program, const struct token *token,
                                     const struct token *boundary);

/* maps.c: adds a map, and sets is_in_map on its tokens. An identity matrix is passed over. */
void maps_add(struct program *program, struct found_map map);

/* maps.c: compares only the numbers. */
bool maps_equal(const struct found_map *first, const struct found_map *second);

/* maps.c: sorts the maps by their form and place, and gives each its name and its branch. */
void maps_sort_and_name(struct program *program);

void equations_find(struct program *program);

/* True if the value looks like half of a map: it scales a variable by a fraction, or is not linear
 * in x or y. */
bool equations_use_point(const struct token *token);

void arrays_find(struct program *program);
void groups_find(struct program *program);

/* Adds the group to the program with its mentions; or, if lists of names pick several tables from
 * its maps, each of those. */
void mentions_add_group(struct program *program, struct group *group);

/* Gives the candidate its weights if the text has evidence for them. Returns true if they came from
 * a list of just so many, which shows that no map is missing. */
bool chances_find(const struct program *program, const struct group *group,
                  struct candidate *candidate);

/* Refuses the candidate, or adds to its doubt, for whatever in the group's region it leaves
 * unexplained. `is_counted` is what chances_find returned. */
void audit_group(const struct program *program, const struct group *group, bool is_counted,
                 struct candidate *candidate);

#endif
