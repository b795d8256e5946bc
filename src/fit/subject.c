#include "frond/fit/subject.h"

#include "frond/fit/paper.h"
#include "frond/fit/segment.h"
#include "frond/fit/vector.h"

#include <stdlib.h>

/* The photo is cut out as dark on light and as light on dark, and the better subject is kept. The
 * wrong polarity finds the gaps between leaflets, which are like their surroundings; or a patch of
 * light, whose edge is soft; or the whole sheet of paper, which is convex. */

enum {
    EDGE_REACH = 2,   /* In pixels, either side of an edge. */
    LEAST_STEP = 15,  /* In brightness across the edge, on average. */
    SURROUNDINGS = 4, /* In pixels beyond the hull. */
    RING_POINTS = 256,
    MOST_DARK_POINTS = RING_POINTS / 25, /* Of the ring around a frond that is all on the paper. */
};

/* The width of a stalk at most, as a share of its frond's size. */
static const double WIDEST_STALK = 0.02;

/* The rim of a hull lies this share of the way in toward its middle. */
static const double RIM_DEPTH = 0.1;

/* The concavity of a shape counts for at least this, so that a convex one is better than none. */
static const double LEAST_CONCAVITY = 0.01;

/* A pixel is no paper unless it is this share of the way from the subject to its surroundings. */
static const double DARKEST_PAPER = 0.25;

/* Points that are evenly spaced round a polygon. */
struct ring {
    struct point points[RING_POINTS];
};

/* One channel of a photo, negated if need be so that the subject is dark. */
struct channel {
    const struct photo *photo;
    size_t index;
    enum polarity polarity;
};

/* At the pixel of a cell, or at the nearest. */
static int32_t brightness_at(struct channel channel, int32_t column, int32_t row)
{
    const struct photo *photo = channel.photo;
    const int32_t x = number_clamp(column, 0, photo->width - 1);
    const int32_t y = number_clamp(photo->height - 1 - row, 0, photo->height - 1);
    const int32_t value = photo->pixels[y * photo->width + x][channel.index];
    return channel.polarity == DARK_ON_LIGHT ? value : -value;
}

/* The mean rise in brightness from inside the subject to outside, over the points of its
 * outline. */
static double edge_step(struct channel channel, const struct silhouette *subject,
                        const struct outline *outline)
{
    double sum = 0;
    for (size_t i = 0; i < outline->count; i++) {
        /* A point lies on the left side of this cell, or else on its bottom. */
        const int32_t column = (int32_t)outline->points[i].x;
        const int32_t row = (int32_t)outline->points[i].y;
        const int32_t across = outline->points[i].x == column;
        const int32_t up = !across;
        const int32_t rise =
            brightness_at(channel, column + (EDGE_REACH - 1) * across,
                          row + (EDGE_REACH - 1) * up) -
            brightness_at(channel, column - EDGE_REACH * across, row - EDGE_REACH * up);
        sum += silhouette_cell(subject, column, row) > 0 ? -rise : rise;
    }
    return sum / (double)outline->count;
}

static struct point side_of(const struct polygon *polygon, size_t corner)
{
    const size_t next = corner + 1 < polygon->count ? corner + 1 : 0;
    return vector_between(polygon->corners[corner], polygon->corners[next]);
}

static struct ring ring_round(const struct polygon *polygon)
{
    double perimeter = 0;
    for (size_t i = 0; i < polygon->count; i++) {
        perimeter += vector_length(side_of(polygon, i));
    }
    struct ring ring;
    size_t corner = 0;
    double along = 0;
    for (size_t i = 0; i < RING_POINTS; i++) {
        for (; along >= vector_length(side_of(polygon, corner)); corner++) {
            along -= vector_length(side_of(polygon, corner));
        }
        ring.points[i] =
            vector_step(polygon->corners[corner], vector_unit(side_of(polygon, corner)), along);
        along += perimeter / RING_POINTS;
    }
    return ring;
}

/* The share of its hull's rim that the shape leaves empty. It is near 0 for a convex one. */
static double concavity(const struct silhouette *shape)
{
    const struct bounds box = polygon_bounds(&shape->hull);
    const struct ring ring = ring_round(&shape->hull);
    double covered = 0;
    for (const struct point *point = ring.points; point < ring.points + RING_POINTS; point++) {
        const struct point inward = vector_between(*point, bounds_middle(&box));
        covered += silhouette_at(shape, vector_step(*point, inward, RIM_DEPTH));
    }
    return fmax(1 - covered / RING_POINTS, LEAST_CONCAVITY);
}

static double brightness_within(struct channel channel, const struct silhouette *shape)
{
    double sum = 0;
    for (int32_t row = 0; row < shape->height; row++) {
        for (int32_t column = 0; column < shape->width; column++) {
            sum +=
                silhouette_cell(shape, column, row) > 0 ? brightness_at(channel, column, row) : 0;
        }
    }
    return sum / silhouette_area(shape);
}

/* What lies just outside a shape's hull. */
struct surroundings {
    double excess;    /* Of their mean brightness over the shape's. */
    bool leave_paper; /* A stretch of them is about as dark as the shape. */
};

static struct surroundings look_around(struct channel channel, const struct silhouette *shape,
                                       const struct reach *reach)
{
    const struct polygon around = reach_polygon(reach, SURROUNDINGS);
    const struct ring ring = ring_round(&around);
    const double within = brightness_within(channel, shape);
    double excesses[RING_POINTS];
    double mean = 0;
    for (size_t i = 0; i < RING_POINTS; i++) {
        excesses[i] =
            brightness_at(channel, (int32_t)ring.points[i].x, (int32_t)ring.points[i].y) - within;
        mean += excesses[i] / RING_POINTS;
    }
    size_t dark = 0;
    for (size_t i = 0; i < RING_POINTS; i++) {
        dark += excesses[i] < DARKEST_PAPER * mean;
    }
    return (struct surroundings){mean, dark > MOST_DARK_POINTS};
}

static bool leaves_photo(const struct silhouette *shape)
{
    int32_t touching = 0;
    for (int32_t column = 0; column < shape->width; column++) {
        touching +=
            silhouette_cell(shape, column, 0) + silhouette_cell(shape, column, shape->height - 1);
    }
    for (int32_t row = 0; row < shape->height; row++) {
        touching += silhouette_cell(shape, 0, row) + silhouette_cell(shape, shape->width - 1, row);
    }
    return touching > WIDEST_STALK * silhouette_size(shape) * SILHOUETTE_FULL;
}

/* Moves `clearest` to the channel in which the shape's edge is steepest, and returns that step. */
static double choose_channel(struct channel *clearest, const struct silhouette *shape,
                             const struct outline *outline)
{
    double steepest = 0;
    for (struct channel channel = *clearest; channel.index < PHOTO_CHANNELS; channel.index++) {
        const double step = edge_step(channel, shape, outline);
        *clearest = step > steepest ? channel : *clearest;
        steepest = fmax(steepest, step);
    }
    return steepest;
}

/* Sets the rest of a subject whose cover is known, and returns how like a frond it is: long and
 * sharp of edge, unlike its surroundings, and concave. */
static double rate_subject(const struct photo *photo, enum polarity polarity,
                           struct subject *subject)
{
    struct silhouette *shape = &subject->shape;
    const struct outline outline = silhouette_outline(shape);
    struct reach reach = reach_of_nothing();
    for (size_t i = 0; i < outline.count; i++) {
        reach_add(&reach, outline.points[i]);
    }
    shape->hull = reach_polygon(&reach, 0);
    struct channel channel = {photo, 0, polarity};
    const double step = choose_channel(&channel, shape, &outline);
    const struct surroundings around = look_around(channel, shape, &reach);
    free(outline.points);
    subject->is_cut_off = around.leave_paper || leaves_photo(shape);
    if (step < LEAST_STEP || around.excess <= 0) {
        return 0;
    }
    const double edge = step * (double)outline.count / sqrt(silhouette_area(shape));
    return edge * around.excess * around.excess * concavity(shape);
}

/* Returns the subject's merit, which is 0 if there is none. */
static double cut_out(const struct photo *photo, enum polarity polarity, struct subject *subject)
{
    *subject = (struct subject){.shape = {.width = photo->width,
                                          .height = photo->height,
                                          .cell = 1,
                                          .cover = paper_contrast(photo, polarity)}};
    return segment_heaviest(&subject->shape) ? rate_subject(photo, polarity, subject) : 0;
}

bool subject_find(const struct photo *photo, struct subject *subject)
{
    struct subject dark;
    struct subject light;
    const double dark_merit = cut_out(photo, DARK_ON_LIGHT, &dark);
    const double light_merit = cut_out(photo, LIGHT_ON_DARK, &light);
    *subject = dark_merit >= light_merit ? dark : light;
    free(dark_merit >= light_merit ? light.shape.cover : dark.shape.cover);
    if (dark_merit + light_merit == 0) {
        free(subject->shape.cover);
        return false;
    }
    return true;
}
