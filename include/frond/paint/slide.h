/* A slide: a picture in pixels with the screen's marks and a caption, all large enough to be read
 * from the back of a room. */
#ifndef FROND_PAINT_SLIDE_H
#define FROND_PAINT_SLIDE_H

#include "frond/paint/marks.h"
#include "frond/paint/pixels.h"

/* As view_project, but leaves a margin for the marks, and room at the foot for the caption. */
struct projection slide_project(const struct view *view, struct grid_shape grid);

/* Adds the marks and the caption. The projection has `oversampling` dots to a pixel, each way.
 * `jump` is NULL unless a walk is to be marked. */
void slide_mark(struct strokes *strokes, const struct scene *scene, const struct fractal *fractal,
                const struct projection *projection, int32_t oversampling, const struct jump *jump);

#endif
