/* The prompt on the status line. */
#ifndef FROND_APP_PROMPT_H
#define FROND_APP_PROMPT_H

#include "frond/app/app.h"

void prompt_open(struct app *app, const char *title, const char *suggestion,
                 bool (*accept)(struct app *app, const char *text, struct error *error));
/* What was typed, or the suggestion if nothing was. */
const char *prompt_text(const struct prompt *prompt);

void prompt_accept(struct app *app, int32_t unused);
void prompt_press(struct app *app, keycode key);

#endif
