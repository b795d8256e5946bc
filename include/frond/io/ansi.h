/* A frame as lines of text, with colour codes where it has colour. */
#ifndef FROND_IO_ANSI_H
#define FROND_IO_ANSI_H

#include "frond/paint/frame.h"

/* Lines have no trailing spaces, and each ends in the default colour, so a pager can show any. */
void ansi_write(FILE *out, const struct frame *frame, enum colour_depth depth);

#endif
