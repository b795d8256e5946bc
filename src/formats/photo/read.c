#include "frond/formats/photo/read.h"

#include "frond/base/memory.h"
#include "frond/formats/photo/stages.h"
#include "frond/formats/text/decode.h"

#include <stdlib.h>
#include <string.h>

/* The bytes near its start by which a format of picture is known. */
struct signature {
    size_t offset;
    const char *bytes;
    const char *name; /* With its article. */
    /* NULL for a format that frond cannot read. */
    bool (*decode)(struct photo_stream *stream, struct thumbnail *thumbnail, struct error *error);
};

/* Phones save HEIC, and browsers save WebP or AVIF, often under a name that ends in .jpg. */
static const struct signature SIGNATURES[] = {
    {0, "\x89PNG", "a PNG", photo_decode_png},
    {0, "\xff\xd8\xff", "a JPEG", photo_decode_jpeg},
    {4, "ftyphei", "a HEIC", NULL},
    {4, "ftyphev", "a HEIC", NULL},
    {4, "ftypmif1", "a HEIC", NULL},
    {4, "ftypmsf1", "a HEIC", NULL},
    {4, "ftypavif", "an AVIF", NULL},
    {8, "WEBPVP8", "a WebP", NULL},
};

static const struct signature *find_signature(const char *head, size_t size)
{
    for (size_t i = 0; i < COUNT_OF(SIGNATURES); i++) {
        const size_t length = strlen(SIGNATURES[i].bytes);
        if (size >= SIGNATURES[i].offset + length &&
            memcmp(head + SIGNATURES[i].offset, SIGNATURES[i].bytes, length) == 0) {
            return &SIGNATURES[i];
        }
    }
    return NULL;
}

bool photo_recognise(const char *head, size_t size)
{
    const bool carries_table = span_length(decode_png_text(head, size, "Table")) > 0;
    return !carries_table && find_signature(head, size) != NULL;
}

static bool decode_any(struct photo_stream *stream, struct thumbnail *thumbnail,
                       struct error *error)
{
    const struct signature *signature = find_signature(stream->head, stream->head_size);
    if (signature == NULL) {
        return FAIL(error, "this is not a PNG or JPEG picture");
    }
    if (signature->decode == NULL) {
        return FAIL(error, "this is %s picture, which frond cannot read; save it as JPEG",
                    signature->name);
    }
    return signature->decode(stream, thumbnail, error);
}

bool photo_read(const char *head, size_t size, FILE *rest, struct photo *photo, struct error *error)
{
    struct photo_stream stream = {.head = head, .head_size = size, .rest = rest};
    struct thumbnail thumbnail = {0};
    const bool is_decoded = decode_any(&stream, &thumbnail, error);
    if (is_decoded) {
        *photo = thumbnail_photo(&thumbnail);
    }
    free(thumbnail.sums);
    return is_decoded;
}
