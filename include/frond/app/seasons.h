/* The panel of breaks and seasons. */
#ifndef FROND_APP_SEASONS_H
#define FROND_APP_SEASONS_H

#include "frond/app/app.h"

void seasons_open(struct app *app, int32_t unused);
void seasons_select(struct app *app, int32_t direction);
void seasons_move_break(struct app *app, int32_t direction);
void seasons_pass(struct app *app, int32_t direction);
void seasons_reset(struct app *app, int32_t unused);

#endif
