/* Fractint's collections: entries of the form name { numbers }. Finding them looks at braces and
 * comments only, so that one bad entry does not block the rest. */
#ifndef FROND_FORMATS_FILES_FRACTINT_H
#define FROND_FORMATS_FILES_FRACTINT_H

#include "frond/formats/candidate.h"

#include <stdio.h>

/* frond's mark, a comment after the brace:  ; frond format 1, name "x (3D)"  */
#define FRACTINT_MARK "; frond format "
#define FRACTINT_NAME ", name "

enum braces { BRACES_PAIRED, BRACES_NEVER_CLOSED, BRACES_NEVER_OPENED };

/* The spans point into the text that was searched. */
struct entry {
    char name[TABLE_TEXT_SIZE];
    struct span whole; /* From the name to the closing brace. */
    struct span body;  /* Between the braces. */
    line_number line, body_line;
    line_number stray_line; /* Of a row of numbers left outside, after this entry; or 0. */
    enum braces braces;
    bool marked_3d;
    double version; /* Of frond's format; 0 if frond did not write it. */
};

struct entries {
    struct entry *items; /* The caller frees it. */
    size_t count, capacity;
};

/* Whether the text is a collection. False if its braces are more likely code's, or in a title. */
bool fractint_sniff(const char *text);

/* Writes the table as one entry. */
void fractint_write(FILE *out, const struct table *table);

/* Adds to the note whatever would make Fractint itself read that entry otherwise. */
void fractint_warn(const struct table *table, struct diagnostic *note);

/* Finds the entries in a text. It stops one entry past `limit`. */
struct entries entries_find(const char *text, size_t limit);

/* Reads one entry's table. See rows.h for failures and `p_is_first`. */
bool entries_read(const struct entry *entry, bool p_is_first, struct candidate *candidate);

/* Compares names in any letter case. */
bool entries_same_name(const char *first, const char *second);

/* Where the line's comment starts, or else where it ends. */
const char *entries_comment_start(struct span line);

/* Moves past blanks, line ends and comments. */
const char *entries_skip_comments(const char *text);

#endif
