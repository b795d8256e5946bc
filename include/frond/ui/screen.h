/* The whole screen, drawn afresh from the app, and the parts of it that modes draw with. */
#ifndef FROND_UI_SCREEN_H
#define FROND_UI_SCREEN_H

#include "frond/ui/app.h"

enum { SCREEN_NO_MAP = TABLE_MAX_MAPS };

void screen_compose(const struct app *app, struct frame *frame);

/* Draws the picture as the viewer shows it. */
void screen_picture(const struct app *app, const struct annotation *annotation);

/* Draws all the maps' outlines if those are on, and in any case the selected map's. */
void screen_outlines(const struct app *app, const struct annotation *annotation, size_t selected);

/* Draws the picture and the outlines, with no map selected. */
void screen_outlined_picture(const struct app *app, const struct annotation *annotation);

/* If the table was fitted to a photograph, draws the outline of the frond in that, behind the
 * picture. */
void screen_photo_outline(const struct app *app, const struct annotation *annotation);

/* Writes text where it hides least of what has been drawn. */
void screen_notice(const struct app *app, struct frame *frame, enum role role, const char *text);

#endif
