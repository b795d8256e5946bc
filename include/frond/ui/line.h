/* The one line editor, behind every prompt and every cell of the table. */
#ifndef FROND_UI_LINE_H
#define FROND_UI_LINE_H

#include "frond/base/file.h"
#include "frond/term/event.h"

struct line {
    char text[FILE_PATH_SIZE];
    size_t cursor; /* An offset in bytes, never within a character. */
};

void line_set(struct line *line, const char *text);

/* Types a character or a paste's first line, or obeys an editing key. False for the pointer. */
bool line_handle(struct line *line, const struct event *event);

#endif
