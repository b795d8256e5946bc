/* The tone of each dot of one view; see palette.h. */
#ifndef FROND_PAINT_SHADER_H
#define FROND_PAINT_SHADER_H

#include "frond/chaos/density.h"
#include "frond/chaos/view.h"
#include "frond/paint/autumn.h"
#include "frond/paint/palette.h"

enum { FOLIAGE_SIDE = 64 };

/* How deep each place lies within the leaves: on a coarse grid over the view, the share of dots
 * nearby that were hit, as a standard score.
 *
 * Under zoom the whole view is at one height and one distance from the midrib, so the autumn rule
 * gives one colour. Its idea still holds at any scale: the edges and the tips turn first. */
struct foliage {
    int32_t columns, rows;
    double column_scale, row_scale; /* From dots to the coarse grid. */
    float depth[FOLIAGE_SIDE][FOLIAGE_SIDE];
};

/* A shader borrows everything that it points to. */
struct shader {
    const struct autumn *autumn;
    const struct projection *projection;
    const struct density *density; /* May be swapped for a strip's, which starts at row `top`. */
    int32_t top;
    enum basis basis;
    enum autumn_manner manner;
    double log_mean, log_deviation; /* Of the density of dots that were hit. */
    double closeness; /* From 0 for the autumn rule alone to 1 for the foliage alone. */
    struct foliage foliage;
};

void shader_prepare(struct shader *shader, const struct autumn *autumn,
                    const struct projection *projection, const struct density *density,
                    enum basis basis, enum autumn_manner manner);

/* Measures the foliage of a view too large to hold, from `overview`, which is all of it on a
 * coarser grid. The density given to shader_prepare is then only a sample of its rows. */
void shader_take_overview(struct shader *shader, const struct density *overview);

/* The tone of one dot. Rows count from the top of the density. */
double shader_tone(const struct shader *shader, int32_t column, int32_t row);

/* The tone of an exact point by the autumn rule alone, whatever the zoom. */
double shader_point_tone(const struct shader *shader, struct point point);

/* How dense a dot that was hit is, as a standard score among the others. */
double shader_denseness(const struct shader *shader, int32_t column, int32_t row);

#endif
