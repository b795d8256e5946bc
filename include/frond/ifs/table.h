/* A table of maps, exactly as the user gave it. It is a plain value, which assignment copies. */
#ifndef FROND_IFS_TABLE_H
#define FROND_IFS_TABLE_H

#include "frond/ifs/affine.h"

#include <stddef.h>

enum {
    TABLE_MAX_MAPS = 256,
    TABLE_TEXT_SIZE = 256, /* For names and labels, which hold no control characters. */
};

enum column { COLUMN_A, COLUMN_B, COLUMN_C, COLUMN_D, COLUMN_E, COLUMN_F, COLUMN_P, COLUMN_COUNT };

#define COLUMN_LETTERS "abcdefp"

struct map {
    struct affine affine; /* Finite. */
    double p;             /* A finite weight, at least 0. The sum need not be 1. */
    char label[TABLE_TEXT_SIZE];
    /* The map's colour, counted from 1; or 0 to go by its place in the table. This lets a map keep
     * its colour while others come and go, and is neither compared nor saved. */
    uint16_t colour;
};

struct table {
    char name[TABLE_TEXT_SIZE];
    size_t count; /* At least 1. */
    struct map maps[TABLE_MAX_MAPS];
};

double map_get(const struct map *map, enum column column);
void map_set(struct map *map, enum column column, double value);
bool map_equal(const struct map *first, const struct map *second);

/* Like assignment, but touches only the maps in use: 1 kB for a fern rather than 80. */
void table_copy(struct table *to, const struct table *from);

/* Compares the maps and their labels, not the names. */
bool table_equal(const struct table *first, const struct table *second);

/* The first colour that no map has. */
uint16_t table_spare_colour(const struct table *table);

double table_p_sum(const struct table *table);
bool table_has_equal_p(const struct table *table);

/* How often each map fires. The shares sum to 1, or are all 0 if no p is above 0. */
void table_shares(const struct table *table, double shares[TABLE_MAX_MAPS]);

/* Sets each p in proportion to its map's area, with a floor so that a stem still draws. */
void table_weigh_by_area(struct table *table);

#endif
