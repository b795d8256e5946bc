/* Writing the table or the picture from the viewer. */
#ifndef FROND_APP_SAVING_H
#define FROND_APP_SAVING_H

#include "frond/app/app.h"

void saving_ask_path(struct app *app, int32_t unused);

/* The answer to OVERLAY_QUESTION: 1 to overwrite, 0 to leave the file alone. */
void saving_answer(struct app *app, int32_t yes);

#endif
