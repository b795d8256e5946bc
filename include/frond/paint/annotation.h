/* Lines and markers over the picture, given in world coordinates. */
#ifndef FROND_PAINT_ANNOTATION_H
#define FROND_PAINT_ANNOTATION_H

#include "frond/paint/picture.h"

/* A cell has one colour, so where a line meets the picture one of them must give way. */
enum side {
    IN_FRONT,
    BEHIND,
    THROUGH, /* The picture keeps its dots, in the line's colour. */
};

struct annotation {
    struct frame *frame;
    const struct appearance *appearance;
    const struct projection *projection;
    const struct sketch *sketch;
    bool *taken; /* For each cell of the picture: whether it holds text, which lines keep off. */
};

struct annotation annotation_start(struct frame *frame, const struct appearance *appearance,
                                   const struct picture *picture);
void annotation_finish(struct annotation *annotation);

/* Keeps lines and labels off these cells. */
void annotation_reserve(const struct annotation *annotation, int32_t column, int32_t row,
                        int32_t width);

/* Cuts a line down to what lies in an area, from left to right. False if nothing does. */
bool annotation_clip(struct point *from, struct point *to, const struct bounds *area);

/* Joins the points in order. */
void annotation_line(const struct annotation *annotation, struct pen pen,
                     const struct point points[], size_t count, enum side side);

/* Marks each point by itself. */
void annotation_points(const struct annotation *annotation, struct pen pen,
                       const struct point points[], size_t count, enum side side);

/* Draws the image of a box under a map. */
void annotation_box(const struct annotation *annotation, struct pen pen, const struct affine *map,
                    const struct bounds *box, enum side side);

/* Draws the images of a box under the maps from `first` up to `end`, each with its map's name. */
void annotation_outlines(const struct annotation *annotation, const struct table *table,
                         size_t first, size_t end, const struct bounds *box, enum side side);

/* Draws the box and its images under all the maps, behind the picture. */
void annotation_all_outlines(const struct annotation *annotation, const struct table *table,
                             const struct bounds *box);

/* Writes the text with its middle on the point's cell, if that is in view. At the edge it moves in,
 * to stay whole. */
void annotation_marker(const struct annotation *annotation, struct pen pen, struct point point,
                       const char *text);

/* Writes the text whole, as near the point as it can go without touching a marker or another label.
 * It is left out if that is far. BEHIND keeps it off the picture too, if there is a clear place
 * near. */
void annotation_label(const struct annotation *annotation, struct pen pen, struct point point,
                      const char *text, enum side side);

/* Which way a place lies from the middle of the view, as an arrow. */
enum symbol annotation_bearing(const struct projection *projection, struct point dots);

/* The point at the edge of the view that lies toward a point beyond it. */
struct point annotation_edge_toward(const struct projection *projection, struct point point);

#endif
