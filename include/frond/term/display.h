/* Frames onto the screen through curses, a strip at a time. The tty must be entered first. */
#ifndef FROND_TERM_DISPLAY_H
#define FROND_TERM_DISPLAY_H

#include "frond/paint/frame.h"
#include "frond/term/terminfo.h"

struct display;

/* Starts curses, with the entry's depth that is nearest to `wanted`. NULL on failure. Call
 * display_resize next. */
struct display *display_open(const struct terminfo *entry, enum colour_depth wanted);
void display_close(struct display *display);

enum colour_depth display_depth(const struct display *display);

/* Writes the bytes that would give the screen back, for a time when curses cannot be called. */
void display_rescue_bytes(char *out, size_t size);

/* These give the screen back, and take it again. Call display_resize after resuming. */
void display_suspend(void);
void display_resume(void);

/* Sets the size. After a new one nothing is sent until the next frame; the same one repaints. */
void display_resize(struct display *display, int32_t columns, int32_t rows);
void display_repaint(struct display *display);

/* Makes a copy of the frame the one to show. Nothing is sent until display_send. */
void display_want(struct display *display, const struct frame *frame);

/* Puts the cursor in a cell, so that curses knows where it is. */
void display_move(int32_t column, int32_t row);

bool display_pending(const struct display *display);

/* Sends one strip, and returns about how many bytes it took. */
size_t display_send(struct display *display, size_t allowance);

#endif
