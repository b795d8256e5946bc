/* PNG and JPEG files, read as a small photo. They are decoded row by row, so a large one is never
 * held whole. */
#ifndef FROND_FORMATS_PHOTO_READ_H
#define FROND_FORMATS_PHOTO_READ_H

#include "frond/base/error.h"
#include "frond/fit/photo.h"

#include <stddef.h>
#include <stdio.h>

enum {
    PHOTO_MAX_MEGAPIXELS = 256,
    PHOTO_MAX_FILE_SIDE = 65500,     /* In pixels. It is libjpeg's own limit. */
    PHOTO_MAX_FILE_MIB = 1024,       /* Ends a stream that would go on for ever. */
    PHOTO_MAX_PROGRESSIVE_MIB = 384, /* The memory for a progressive JPEG, which is held whole. */
};

/* Whether a file is a picture, by its first bytes. A PNG that carries a table, as frond's own do,
 * is none; so give all the bytes that the reader of tables would get. */
bool photo_recognise(const char *head, size_t size);

/* Decodes the picture that starts with `head`, of 16 bytes or more, and goes on in `rest`, which
 * may be NULL. The photo is turned as its EXIF data says, and what is transparent gets a colour
 * that contrasts with the rest. The error does not name the file. */
bool photo_read(const char *head, size_t size, FILE *rest, struct photo *photo,
                struct error *error);

#endif
