/* The terminal while the viewer runs: events in, frames out at the pace of the link, and everything
 * put back at the end, however it comes. */
#ifndef FROND_TERM_TERMINAL_H
#define FROND_TERM_TERMINAL_H

#include "frond/base/error.h"
#include "frond/export/graphics.h"
#include "frond/paint/frame.h"
#include "frond/term/environment.h"
#include "frond/term/event.h"

struct terminal;

struct terminal_options {
    enum colour_depth depth; /* Or the nearest that can be had. */
    bool keeps_screen;       /* For printing at the cursor: no frame can be shown. */
    bool ask_background;
    bool try_text; /* Find out what becomes of characters beyond ASCII. */
    bool mouse;
    bool never_suspends; /* Ctrl-Z is then a key like any other. */
    size_t most_paste;   /* In bytes; 0 for as many as a file may have. See struct event. */
    uint64_t bandwidth;  /* Bytes a second; 0 lets the terminal module choose. */
};

enum text_fate {
    TEXT_AS_SENT,
    TEXT_WIDENED, /* Those that Unicode calls ambiguous take two cells. */
    TEXT_GARBLED, /* Each byte is shown as a character. */
};

struct terminal_facts {
    struct window_size window;
    enum colour_depth depth; /* How the inks of a frame are read. */
    enum background background;
    enum text_fate text;
    bool in_pixels; /* From terminal_start_pixels until a repaint, a resize or a suspension. */
};

/* Takes over the terminal. NULL on failure. */
struct terminal *terminal_open(const struct terminal_options *options, struct error *error);

/* Restores the terminal. Returns the signal that ended the run, for the caller to raise once it has
 * said its last words, or 0. */
int32_t terminal_close(struct terminal *terminal);

/* What is known of the terminal. It changes after a resize, a suspension, or an answer. */
struct terminal_facts terminal_facts(const struct terminal *terminal);

/* True after a fatal signal (Ctrl-C among them) or a hang-up. */
bool terminal_ended(const struct terminal *terminal);

/* The only wait: until there is input, a signal or news from the link, or `seconds` have
 * passed (INFINITY for no limit). Ctrl-Z, resizing and the rest of a frame that is still on its way
 * are dealt with here. */
void terminal_wait(struct terminal *terminal, double seconds);

/* Takes the next waiting event; never blocks. */
bool terminal_next_event(struct terminal *terminal, struct event *event);

/* Takes the next waiting event only if it is this key. */
bool terminal_take_key(struct terminal *terminal, keycode key);

/* Says whether Esc would do anything now. GNU screen holds that key back while it reports the
 * mouse, so there the mouse gives way. */
void terminal_expect_escape(struct terminal *terminal, bool expected);

/* True if the link has room. When it turns true, terminal_wait returns. */
bool terminal_ready(const struct terminal *terminal);

/* Makes a copy of this frame the one to show, dropping what is unsent of the last. */
void terminal_show(struct terminal *terminal, const struct frame *frame);

/* Sends the whole screen again, and wipes any real pixels. */
void terminal_repaint(struct terminal *terminal);

/* Real pixels. These functions wait for the terminal, but only until they are interrupted. */

/* Asks what the terminal can show; see abilities_choose and abilities_check. False, with the
 * reason, if it shows no pixels or the wait was interrupted. The next frame is sent whole. */
bool terminal_start_pixels(struct terminal *terminal, enum protocol wanted,
                           struct graphics *graphics, struct error *error);

/* True once an event is waiting, the pixels are wiped or the run has ended. */
bool terminal_interrupted(struct terminal *terminal);

/* These send a tile at its place, or text at the cursor, once the link has room and the last frame
 * is out. False if interrupted first. */
bool terminal_put_tile(struct terminal *terminal, const struct tile *tile);
bool terminal_send(struct terminal *terminal, const char *text);

#endif
