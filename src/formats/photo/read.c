#include "frond/formats/photo/read.h"

#include "frond/base/memory.h"
#include "frond/formats/photo/stages.h"
#include "frond/formats/text/decode.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    size_t offset;
    const char *bytes;
    enum photo_kind kind;
} SIGNATURES[] = {
    {0, "\x89PNG", PHOTO_PNG},  {0, "\xff\xd8\xff", PHOTO_JPEG}, {4, "ftyphei", PHOTO_HEIC},
    {4, "ftyphev", PHOTO_HEIC}, {4, "ftypmif1", PHOTO_HEIC},     {4, "ftypmsf1", PHOTO_HEIC},
};

static enum photo_kind kind_by_signature(const char *head, size_t size)
{
    for (size_t i = 0; i < COUNT_OF(SIGNATURES); i++) {
        const size_t length = strlen(SIGNATURES[i].bytes);
        if (size >= SIGNATURES[i].offset + length &&
            memcmp(head + SIGNATURES[i].offset, SIGNATURES[i].bytes, length) == 0) {
            return SIGNATURES[i].kind;
        }
    }
    return PHOTO_NONE;
}

enum photo_kind photo_kind(const char *head, size_t size)
{
    const bool carries_table = span_length(decode_png_text(head, size, "Table")) > 0;
    return carries_table ? PHOTO_NONE : kind_by_signature(head, size);
}

static bool decode_any(struct photo_stream *stream, struct thumbnail *thumbnail,
                       struct error *error)
{
    switch (kind_by_signature(stream->head, stream->head_size)) {
    case PHOTO_PNG:
        return photo_decode_png(stream, thumbnail, error);
    case PHOTO_JPEG:
        return photo_decode_jpeg(stream, thumbnail, error);
    case PHOTO_HEIC:
        return FAIL(error, "this is a HEIC picture, which frond cannot read; save it as JPEG");
    default:
        return FAIL(error, "this is not a PNG or JPEG picture");
    }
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
