/* Made-up photographs of tables whose numbers are known. No part of frond's renderer draws them. */
#ifndef TESTS_SUPPORT_PHOTOGRAPH_H
#define TESTS_SUPPORT_PHOTOGRAPH_H

#include "frond/fit/photo.h"
#include "frond/ifs/table.h"

/* Every member may be left out. The paper is always noisy. */
struct setting {
    uint64_t seed;
    double degrees;    /* By which the frond is turned, anticlockwise. */
    double shift;      /* Of the frond to the right, as a share of the photo's width. */
    bool is_negative;  /* A light frond on dark paper. */
    bool is_uneven;    /* The light fades to one side, and a shadow lies across the other. */
    bool is_cluttered; /* There are specks on the paper, and the table shows beyond its edge. */
};

enum { PHOTOGRAPH_WIDTH = 640, PHOTOGRAPH_HEIGHT = 560 };

/* `table` may be NULL for bare paper. Release the pixels with free. */
struct photo photograph_take(const struct table *table, struct setting setting);

/* A mutant of one of the preset ferns, which the number chooses in turn. */
struct table photograph_mutant(uint64_t number);

/* A setting for that mutant: some turn, and plain paper. */
struct setting photograph_setting(uint64_t number);

/* The larger difference between the two scales of one table's leader and those of the other's. */
double photograph_leader_error(const struct table *first, const struct table *second);

#endif
