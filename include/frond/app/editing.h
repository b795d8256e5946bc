/* The editor's actions, and others that change the table. */
#ifndef FROND_APP_EDITING_H
#define FROND_APP_EDITING_H

#include "frond/app/app.h"

/* Each of these first commits a number that is being typed, and stays put if that is refused. */
void editing_move_across(struct app *app, int32_t columns);
void editing_move_down(struct app *app, int32_t maps);
void editing_tab(struct app *app, int32_t direction);
void editing_click(struct app *app, const struct event *event);

void editing_type_over(struct app *app, int32_t character);
void editing_edit_in_place(struct app *app, int32_t unused);
void editing_commit(struct app *app, int32_t unused);

/* Shows the number as typed so far, if it is one. */
void editing_preview(struct app *app);

void editing_nudge(struct app *app, int32_t thousandths);
void editing_add(struct app *app, int32_t unused);
void editing_duplicate(struct app *app, int32_t unused);
void editing_delete(struct app *app, int32_t unused);
void editing_ask_label(struct app *app, int32_t unused);
void editing_ask_name(struct app *app, int32_t unused);
void editing_weigh(struct app *app, int32_t unused);
void editing_mutate(struct app *app, int32_t unused);

/* Undo for -1, redo for 1. */
void editing_retrace(struct app *app, int32_t direction);

/* To be called after any change to the document. */
void editing_changed(struct app *app);

#endif
