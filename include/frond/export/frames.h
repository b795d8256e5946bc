/* The frames of a GIF: a scene's animation, or else its points or rounds as they come. */
#ifndef FROND_EXPORT_FRAMES_H
#define FROND_EXPORT_FRAMES_H

#include "frond/export/job.h"

/* The usual longer side of an animation's GIF, in which everything moves. */
enum { FRAMES_LOOP_SIDE = 480 };

/* Writes the GIF, each frame before the next is made. The fractal must be the scene's. */
bool frames_write(FILE *out, struct export_task *task, const struct fractal *fractal,
                  const struct scene *scene, struct error *error);

#endif
