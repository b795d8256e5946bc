/* Changes or adds one entry of an .ifs collection, and leaves every other byte as it was. */
#ifndef FROND_FORMATS_FILES_SPLICE_H
#define FROND_FORMATS_FILES_SPLICE_H

#include "frond/formats/files/fractint.h"
#include "frond/formats/text/decode.h"

/* A file as it stands. Zero it before splice_open. */
struct splice {
    char *bytes;
    size_t size;
    struct decoded decoded;
    struct entries entries;
    const struct entry *old; /* The entry to replace; or NULL. */
};

/* Reads the file and looks for the entry called `name`. It fails where writing could lose what is
 * there. Call splice_close either way. */
bool splice_open(struct splice *splice, const char *path, const char *name, struct error *error);

/* False if the file is no collection, and so has nothing to keep. */
bool splice_is_collection(const struct splice *splice);

struct revision {
    const struct table *old; /* That of the entry to replace; with no maps if it is unreadable. */
    const struct table *new;
    struct span text; /* The new table as an entry, from its name to the closing brace. */
};

/* Writes the whole new file. */
bool splice_write(FILE *out, const struct splice *splice, const struct revision *revision,
                  struct error *error);

void splice_close(struct splice *splice);

#endif
