/* Moving about the picture, for any mode's keys and pointer. */
#ifndef FROND_UI_NAVIGATION_H
#define FROND_UI_NAVIGATION_H

#include "frond/ui/app.h"

// clang-format off
#define ACROSS_KEYS {PRESS_LEFT, -1}, {PRESS_RIGHT, 1}, {'h', -1}, {'l', 1}
#define DOWN_KEYS {PRESS_UP, -1}, {PRESS_DOWN, 1}, {'k', -1}, {'j', 1}
// clang-format on

/* Zooms by one step: in for 1, and out for -1. */
void navigation_zoom(struct app *app, int32_t direction);
void navigation_pan_across(struct app *app, int32_t direction);
void navigation_pan_down(struct app *app, int32_t direction);
void navigation_fit(struct app *app);

/* True if fitting would change what the top mode shows. */
bool navigation_can_fit(const struct app *app);

/* Obeys the wheel, a click or a drag on the picture. False for any other event. */
bool navigation_handle(struct app *app, const struct event *event);

#endif
