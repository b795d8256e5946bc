/* The modes, each in the file of its name, and the little that one asks of another. */
#ifndef FROND_MODES_MODES_H
#define FROND_MODES_MODES_H

#include "frond/ui/app.h"

extern const struct mode viewer_mode;
extern const struct mode step_mode;
extern const struct mode copies_mode;
extern const struct mode editor_mode;
extern const struct mode live_mode;
extern const struct mode chooser_mode;
extern const struct mode seasons_mode;
extern const struct mode help_mode, command_mode, listing_mode; /* pages.c */

/* Opens the table before this one in the catalog for -1, and the next for 1. */
void chooser_open_neighbour(struct app *app, int32_t direction);
void chooser_open_paste(struct app *app, const struct event *event);

/* Opens the chooser for a drawable table that is handed to `take`, and not opened. */
typedef void table_taker(struct app *app, const struct table *table);
void chooser_ask(struct app *app, const char *question, table_taker *take);

/* Shows the search for the tables of the catalog's picture, then opens the best, and then `next` if
 * that is not NULL. */
void fitting_start(struct app *app, const struct mode *next);

/* Plays the morph into a drawable table, or for NULL the year. */
table_taker live_start;
void live_pause_at(struct app *app, double time);

/* Asks for a table, and plays the morph into it. */
void live_ask_goal(struct app *app);

/* Takes the text of a prompt. On failure the prompt stays open, with its text, to be corrected. */
typedef bool prompt_taker(struct app *app, const char *text, struct error *error);

/* Asks for a line of text. `suggestion` stands for an empty line, and `text` is typed already. */
void prompt_open(struct app *app, const char *title, const char *suggestion, const char *text,
                 prompt_taker *take);

/* Faint words to show after the open prompt's text, or "". */
typedef struct error prompt_hinter(const struct app *app, const char *text);
void prompt_set_hint(struct app *app, prompt_hinter *hint);

/* Types this into the open prompt, and Enter. */
void prompt_answer(struct app *app, const char *text);

/* For a prompt's taker: asks for y or n, and on y gives the same text to `take`. */
void prompt_confirm(struct app *app, const char *question, prompt_taker *take);

/* Shows the viewer's picture in real pixels, or says why not. */
void pixels_show(struct app *app);

/* Asks for a file's name, and writes the table or the picture to it. A guest is shown the table as
 * text instead. */
void write_ask(struct app *app);

/* Writes the table to its own file, with no question. */
bool write_over_own_file(struct app *app, struct error *error);

/* Writes the table to its own file, but asks if it has none, or if that would destroy something. */
void save_now(struct app *app);

/* The commands w, q and wq, as in vi. After w may come a file's name. */
bool save_is_command(const char *text);
prompt_taker save_command;

#endif
