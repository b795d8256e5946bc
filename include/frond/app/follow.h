/* Keeps the scene and its view in step with the table. Changes only mark the scene stale, so that a
 * burst of keys costs one new picture. */
#ifndef FROND_APP_FOLLOW_H
#define FROND_APP_FOLLOW_H

#include "frond/app/app.h"

void follow_start(struct app *app);

/* Catches up, if the scene is stale. */
void follow_table(struct app *app);

/* Catches up with a change of mode. */
void follow_mode(struct app *app);

/* Step mode and the editor show the plain table, and --with tables serve only one that matches
 * them. */
struct variety follow_variety(const struct app *app, const struct table *table);

/* Shows the whole picture. */
void follow_fit(struct app *app);

/* Shows a table on trial. */
void follow_preview(struct app *app, const struct table *table);

/* Ends the trial, if any, and puts the view back as it was. */
void follow_end_preview(struct app *app);

#endif
