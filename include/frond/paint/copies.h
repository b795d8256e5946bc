/* The copy machine. Round 0 is a marked box, and each round after it is the last round's copies
 * under all the maps. No draw and no p takes part. */
#ifndef FROND_PAINT_COPIES_H
#define FROND_PAINT_COPIES_H

#include "frond/base/number.h"
#include "frond/chaos/density.h"
#include "frond/chaos/fractal.h"
#include "frond/chaos/view.h"

enum { COPIES_MAX_ROUNDS = 1000 };

/* A round is late, and looks like the fractal, once no copy is over this share of the box. */
#define COPIES_LATE_SHARE 0.03

/* An L near the unit square's top left corner, which shows how a copy is turned or mirrored. */
enum { COPIES_MARK_POINTS = 3 };
extern const struct point COPIES_MARK[COPIES_MARK_POINTS];

struct copies_request {
    uint32_t round;
    double line_width; /* In dots. */
    float wash;        /* The value of the dots inside an open box. */
    bool hollow;       /* Outlines alone. Otherwise a box too thin to have an inside is filled. */
};

struct copies_result {
    double largest; /* The length of the longest copy in view, as a share of the view. */
    bool limited;   /* There were too many copies to draw; some are merged into solid shapes. */
};

/* Draws one round into `density`. The box is the fractal's bounds, made thicker if they are flat.
 * Each dot of a line or a filled box gets the value 1, and as its part the map that was applied
 * last. */
struct copies_result copies_draw(struct density *density, const struct fractal *fractal,
                                 const struct projection *projection,
                                 struct copies_request request);

/* A polygon around the first few rounds, whose corners can stick out of the box. */
struct polygon copies_shape(const struct fractal *fractal);

/* How many copies a round has, such as 1,024 or 1.2e18. */
struct number_text copies_count(size_t maps, uint64_t round);

/* The most that one round can stretch any length by. */
double copies_largest_scale(const struct fractal *fractal);

/* About how many rounds it takes until the longest copy is this share of the box. */
uint32_t copies_rounds_until(const struct fractal *fractal, double share);

#endif
