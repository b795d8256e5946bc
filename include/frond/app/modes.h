/* Actions that lead into and out of modes and pages. */
#ifndef FROND_APP_MODES_H
#define FROND_APP_MODES_H

#include "frond/app/app.h"

/* Enters a mode, or leaves it if it is the present one. */
void modes_toggle(struct app *app, int32_t mode);
void modes_show_page(struct app *app, int32_t overlay);
void modes_scroll(struct app *app, int32_t lines);
void modes_escape(struct app *app, int32_t unused);
void modes_repaint(struct app *app, int32_t unused);
void modes_quit(struct app *app, int32_t unused);

#endif
