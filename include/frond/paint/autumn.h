/* The autumn rule, from the post "Autumn Barnsley Fern" (exploRations in R, 2019). Leaves turn
 * first at the edges and the tip, so a point's score is its distance from the midrib, in standard
 * deviations of x at its height, plus a tenth of that height on a scale of 0 to 10. */
#ifndef FROND_PAINT_AUTUMN_H
#define FROND_PAINT_AUTUMN_H

#include "frond/chaos/fractal.h"

/* Heights are rounded to two significant digits: one bin below 0.01, 90 in each decade, and 10. */
enum { AUTUMN_BINS = 272, AUTUMN_LEVELS = 101 };

struct midrib {
    double mean, deviation; /* Of x, at one height. */
};

struct autumn {
    double ymin, height_scale;
    struct midrib bins[AUTUMN_BINS];
    struct midrib levels[AUTUMN_LEVELS]; /* The midrib, smoothed, at heights 0, 0.1 ... 10. */
};

enum autumn_manner {
    AUTUMN_PUBLISHED,
    AUTUMN_SMOOTH, /* Without the steps from bin to bin, which show as bars in a large picture. */
};

/* Measures the fractal's midrib at every height. */
void autumn_survey(struct autumn *autumn, const struct fractal *fractal);

/* As autumn_survey, in a tenth of the time. The result serves only AUTUMN_SMOOTH. */
void autumn_survey_roughly(struct autumn *autumn, const struct fractal *fractal);

/* The point's height within the fractal, from 0 to 1. */
double autumn_height(const struct autumn *autumn, struct point point);

/* The point's distance from the midrib, in standard deviations. `blur` is how far off the point may
 * be: a line that is thinner than that counts as being on its midrib. */
double autumn_distance(const struct autumn *autumn, struct point point, double blur,
                       enum autumn_manner manner);

#endif
