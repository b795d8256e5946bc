#include "frond/formats/photo/stages.h"

#include "frond/base/number.h"

#include <errno.h>
#include <string.h>

size_t photo_stream_read(struct photo_stream *stream, uint8_t *bytes, size_t size,
                         struct error *error)
{
    if (stream->position > (size_t)PHOTO_MAX_FILE_MIB << 20) {
        error_set(error, "the picture's file is past the limit of %d MiB", PHOTO_MAX_FILE_MIB);
        return 0;
    }
    size_t count = 0;
    if (stream->position < stream->head_size) {
        count = MINIMUM(size, stream->head_size - stream->position);
        memcpy(bytes, stream->head + stream->position, count);
    } else if (stream->rest != NULL) {
        count = fread(bytes, 1, size, stream->rest);
    }
    if (count == 0) {
        const bool has_failed = stream->rest != NULL && ferror(stream->rest);
        error_set(error, "%s",
                  has_failed ? strerror(errno) : "the picture is cut short; copy or save it again");
    }
    stream->position += count;
    return count;
}
