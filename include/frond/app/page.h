/* The pages that cover the picture: the help, and the command line for the view. */
#ifndef FROND_APP_PAGE_H
#define FROND_APP_PAGE_H

#include "frond/app/app.h"

enum { PAGE_ENTRY_WIDTH = 39 };

/* A heading has no text; a plain line has no keys. */
struct page_entry {
    const char *keys, *text;
    size_t column, row;
};

struct page {
    struct page_entry *entries;
    size_t count, capacity;
    size_t column;        /* That entries are being added to. */
    size_t rows[2];       /* Of each column. */
    size_t top, last_top; /* The first row in view, and the most that it can be. */
    char *command;        /* Entries may point into it. */
};

void page_compose(struct page *page, const struct app *app);
void page_free(struct page *page);

#endif
