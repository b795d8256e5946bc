/* Everything that decides a picture, apart from its size. */
#ifndef FROND_PAINT_SCENE_H
#define FROND_PAINT_SCENE_H

#include "frond/chaos/fractal.h"
#include "frond/chaos/view.h"
#include "frond/paint/look.h"

enum { SCENE_DEFAULT_SEED = 1 };

struct scene {
    struct table table; /* Drawable. */
    struct variety variety;
    uint64_t seed;
    uint64_t points;  /* 0 for enough to settle. */
    uint32_t threads; /* See struct render_request. */
    struct view view;
    struct look look;
};

/* The palette that a table is shown in unless the user chooses one. */
const struct palette *scene_usual_palette(const struct table *table);

#endif
