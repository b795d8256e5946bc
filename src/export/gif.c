#include "frond/export/gif.h"

#ifdef HAVE_GIFLIB

#include "frond/base/memory.h"

#include <gif_lib.h>
#include <math.h>
#include <stdlib.h>

enum { INDEX_BITS = 8, UNCHANGED = PIXELS_INDEXED_COLOURS };

struct gif {
    GifFileType *file;
    bool good;
    int32_t width, height;
    struct colour_index index;
    uint8_t *shown; /* The last frame. The next leaves out what stays the same, which packs well. */
    uint8_t *row;
};

/* Always claims success: a failure to write is for the stream's owner to find. */
static int write_bytes(GifFileType *file, const GifByteType *bytes, int count)
{
    fwrite(bytes, 1, (size_t)count, file->UserData);
    return count;
}

/* Writes Netscape's loop extension, with a count of 0, which means for ever. */
static bool put_loop(GifFileType *file)
{
    static const char name[] = "NETSCAPE2.0";
    static const uint8_t for_ever[] = {1, 0, 0};
    return EGifPutExtensionLeader(file, APPLICATION_EXT_FUNC_CODE) == GIF_OK &&
           EGifPutExtensionBlock(file, sizeof name - 1, name) == GIF_OK &&
           EGifPutExtensionBlock(file, sizeof for_ever, for_ever) == GIF_OK &&
           EGifPutExtensionTrailer(file) == GIF_OK;
}

struct gif *gif_start(FILE *out, const struct scene *scene, size_t most_colours, int32_t width,
                      int32_t height, struct error *error)
{
    GifFileType *file = EGifOpen(out, write_bytes, NULL);
    if (file == NULL) {
        error_set(error, "giflib did not start");
        return NULL;
    }
    struct gif *gif = memory_zeroed(1, sizeof *gif);
    gif->file = file;
    gif->width = width;
    gif->height = height;
    gif->row = memory_zeroed((size_t)width, 1);
    colour_index_start(&gif->index, scene, most_colours);
    GifColorType colours[1 << INDEX_BITS] = {{0}};
    for (size_t i = 0; i < gif->index.count; i++) {
        const rgb colour = gif->index.colours[i];
        colours[i] =
            (GifColorType){(uint8_t)colour_channel(colour, 0), (uint8_t)colour_channel(colour, 1),
                           (uint8_t)colour_channel(colour, 2)};
    }
    const ColorMapObject map = {COUNT_OF(colours), INDEX_BITS, false, colours};
    EGifSetGifVersion(file, true);
    gif->good =
        EGifPutScreenDesc(file, width, height, INDEX_BITS, 0, &map) == GIF_OK && put_loop(file);
    return gif;
}

static bool put_frame_head(const struct gif *gif, double seconds)
{
    const GraphicsControlBlock control = {DISPOSE_DO_NOT, false, (int)lround(seconds * 100),
                                          UNCHANGED};
    GifByteType bytes[4];
    const size_t size = EGifGCBToExtension(&control, bytes);
    return EGifPutExtension(gif->file, GRAPHICS_EXT_FUNC_CODE, (int)size, bytes) == GIF_OK &&
           EGifPutImageDesc(gif->file, 0, 0, gif->width, gif->height, false, NULL) == GIF_OK;
}

void gif_add_frame(struct gif *gif, struct raster *raster, double seconds)
{
    const bool first = gif->shown == NULL;
    gif->shown = first ? memory_zeroed((size_t)gif->width, (size_t)gif->height) : gif->shown;
    gif->good = gif->good && put_frame_head(gif, seconds);
    uint8_t *shown = gif->shown;
    for (int32_t row = 0; gif->good && row < gif->height; row++) {
        const uint8_t *bytes = raster_next_row(raster);
        if (bytes == NULL) {
            return;
        }
        for (int32_t column = 0; column < gif->width; column++, shown++) {
            const uint8_t index =
                colour_index_find(&gif->index, &bytes[(size_t)column * PIXEL_BYTES]);
            gif->row[column] = first || index != *shown ? index : UNCHANGED;
            *shown = index;
        }
        gif->good = EGifPutLine(gif->file, gif->row, gif->width) == GIF_OK;
    }
}

bool gif_finish(struct gif *gif, struct error *error)
{
    int cause = gif->file->Error;
    const bool good = EGifCloseFile(gif->file, gif->good ? &cause : NULL) == GIF_OK && gif->good;
    free(gif->shown);
    free(gif->row);
    free(gif);
    return good || FAIL(error, "cannot encode the GIF: giflib's error %d", cause);
}

#else

struct gif *gif_start(FILE *out, const struct scene *scene, size_t most_colours, int32_t width,
                      int32_t height, struct error *error)
{
    (void)out, (void)scene, (void)most_colours, (void)width, (void)height;
    error_set(
        error,
        "this frond was built without giflib; install libgif-dev and build it again to write GIF");
    return NULL;
}

void gif_add_frame(struct gif *gif, struct raster *raster, double seconds)
{
    (void)gif, (void)raster, (void)seconds;
}

bool gif_finish(struct gif *gif, struct error *error)
{
    (void)gif, (void)error;
    return false;
}

#endif
