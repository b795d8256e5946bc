/* The tone of each dot of one view; see palette.h. */
#ifndef FROND_PAINT_SHADER_H
#define FROND_PAINT_SHADER_H

#include "frond/chaos/view.h"
#include "frond/paint/autumn.h"
#include "frond/paint/foliage.h"
#include "frond/paint/palette.h"

/* It borrows what it points to. */
struct shader {
    const struct autumn *autumn;
    const struct projection *projection;
    const struct density *density;
    enum basis basis;
    enum autumn_manner manner;
    double log_mean, log_deviation; /* Of the density of dots that were hit. */
    double closeness;               /* From 0, the rule alone, to 1, the foliage alone. */
    struct foliage foliage;
};

void shader_prepare(struct shader *shader, const struct autumn *autumn,
                    const struct projection *projection, const struct density *density,
                    enum basis basis, enum autumn_manner manner);

double shader_tone(const struct shader *shader, int32_t column, int32_t row);

/* The tone of an exact point by the rule alone, whatever the view. */
double shader_point_tone(const struct shader *shader, struct point point);

/* How dense a dot that was hit is, as a standard score among the others. */
double shader_denseness(const struct shader *shader, int32_t column, int32_t row);

#endif
