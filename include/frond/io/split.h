/* The reader's stage from text to a sheet, for all but Fractint collections. */
#ifndef FROND_IO_SPLIT_H
#define FROND_IO_SPLIT_H

#include "frond/io/sheet.h"

/* Tries each separator and keeps the one that gives the most like a table. */
void split_text(const char *text, struct sheet *sheet);

#endif
