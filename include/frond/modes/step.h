/* What the three files of step mode share: step.c has its keys, and the others draw. */
#ifndef FROND_MODES_STEP_H
#define FROND_MODES_STEP_H

#include "frond/modes/playing.h"
#include "frond/paint/marks.h"

struct stepper {
    struct playback playback;
    struct history history;
    struct sketch trail;
    bool hides_fern;
    bool clicked;             /* The picture was clicked, and the pointer has not moved since. */
    uint64_t goal, departure; /* The step that the walk is going to, and the one it came from. */
};

/* True while a far step is being reached. */
static inline bool stepper_is_travelling(const struct stepper *stepper)
{
    return stepper->goal != stepper->history.walk.step;
}

static inline bool stepper_has_twin(const struct stepper *stepper)
{
    return stepper->history.start.x != 0 || stepper->history.start.y != 0;
}

void step_panel_draw(const struct stepper *stepper, const struct picture *picture,
                     struct writer *writer);
void step_picture_draw(const struct stepper *stepper, const struct picture *picture,
                       const struct annotation *annotation);

#endif
