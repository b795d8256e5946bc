/* Lines and markers over the picture, given in world coordinates. */
#ifndef FROND_UI_STROKES_H
#define FROND_UI_STROKES_H

#include "frond/paint/sketch.h"

struct strokes {
    struct frame *frame;
    const struct look *look;
    const struct projection *projection;
    const struct sketch *under; /* Dots to keep in the cells that a line crosses, or NULL. */
};

/* Joins the points in order. */
void strokes_line(const struct strokes *strokes, struct pen pen, const struct point points[],
                  size_t count);

/* Writes the text with its middle on the point's cell, if that is in view. */
void strokes_label(const struct strokes *strokes, struct pen pen, struct point point,
                   const char *text);

/* Which way a place lies from the middle of the view, as an arrow. */
enum mark strokes_bearing(const struct projection *projection, struct point dots);

/* The point at the edge of the view that lies toward a point beyond it. */
struct point strokes_edge_toward(const struct projection *projection, struct point point);

#endif
