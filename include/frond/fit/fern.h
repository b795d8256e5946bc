/* A four-map fern, made from botanical numbers. Within their ranges every choice is a frond, so a
 * search among them cannot end in a mere blot of the right outline. */
#ifndef FROND_FIT_FERN_H
#define FROND_FIT_FERN_H

#include "frond/fit/anatomy.h"
#include "frond/fit/collage.h"

/* The numbers of each side's lowest leaflet. */
enum leaflet_trait {
    TRAIT_JOINT,  /* Where it joins the stem's first piece, as a share of that. */
    TRAIT_ANGLE,  /* From the stem. */
    TRAIT_LENGTH, /* As a share of the frond's. */
    TRAIT_WIDTH,  /* As a share of the room between it and the next. */
    TRAIT_SHEAR,
    LEAFLET_TRAITS,
};

enum trait {
    TRAIT_FOOT_X,
    TRAIT_FOOT_Y,
    TRAIT_TIP_X,
    TRAIT_TIP_Y,
    TRAIT_SPREAD, /* How much less the leader takes off the width than off the length, as a share.
                   */
    TRAIT_SKEW,   /* The leader's shear, as a share of what it takes off the length. */
    TRAIT_SHRINK, /* The logarithm of the share of the length that the leader takes off. */
    TRAIT_BEND,   /* The leader's turn, over that share. */

    TRAIT_LEAFLETS,
    TRAIT_COUNT = TRAIT_LEAFLETS + SIDE_COUNT * LEAFLET_TRAITS,
};

/* One bit for each side, set if its leaflets are mirror images of the frond. */
typedef uint32_t fern_mirrors;

enum { FERN_MIRRORINGS = 1 << SIDE_COUNT };

struct fern_ranges {
    struct trait_range {
        double least, most;
    } traits[TRAIT_COUNT];
};

/* Ranges that keep the leaflets apart, and near the spacing and angles that were measured. */
struct fern_ranges fern_narrow_ranges(const struct anatomy *anatomy);

/* Ranges for any fern. They allow an exact copy if there is one, and otherwise lead to a blur. */
struct fern_ranges fern_wide_ranges(void);

/* Each gene may be any number: as it goes from -1 to 1 its trait crosses the range, and beyond that
 * it turns back. */
void fern_collage(struct collage *collage, const struct fern_ranges *ranges,
                  const double genes[TRAIT_COUNT], fern_mirrors mirrors);

/* How unevenly a fern's leader shrinks: 0 if it keeps shapes, 1 if it keeps some length. */
double fern_distortion(const struct collage *fern);

/* The gene whose trait lies a share of the way across its range. */
double fern_gene(double share);

/* Changes genes so that they give the same traits in other ranges, as far as those allow. */
void fern_translate(double genes[TRAIT_COUNT], const struct fern_ranges *from,
                    const struct fern_ranges *to);

#endif
