/* The reader's first stage: a file's bytes to UTF-8, and the way back for changing a file in
 * place. */
#ifndef FROND_FORMATS_TEXT_DECODE_H
#define FROND_FORMATS_TEXT_DECODE_H

#include "frond/formats/text/span.h"

#include <stddef.h>
#include <stdio.h>

struct encoding {
    const char *name; /* The name that iconv knows it by. */
    size_t unit;      /* Bytes in the smallest character. */
};

/* `text` has one character for each of the file's, from after the byte-order mark up to any ^Z. A
 * lone CR becomes LF; the CR of a CRLF stays, and counts as a blank. The caller frees `text`. */
struct decoded {
    char *text;
    struct encoding encoding;
    size_t mark_size;
    const char *line_end; /* The file's own line end. */
};

/* The text under this key in a PNG, if that is what the bytes are; else an empty span. */
struct span decode_png_text(const char *bytes, size_t size, const char *key);

/* True if the text had to be taken for Windows-1252, and this part of it looks like something
 * else. */
bool decode_seems_garbled(const struct decoded *decoded, const char *text);

/* Turns a file's bytes into text. Fails for a binary file, or one past the limit. */
bool decode(const char *bytes, size_t size, struct decoded *decoded, struct error *error);

/* Where a place in the text lies in the file. */
size_t decode_file_offset(const struct decoded *decoded, const char *place);

/* Writes more text with the file's encoding and line ends. A character that the encoding lacks
 * becomes '?'. */
bool decode_write_back(FILE *out, const struct decoded *decoded, const char *text,
                       struct error *error);

#endif
