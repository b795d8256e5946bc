#include "frond/formats/photo/stages.h"

#ifdef HAVE_LIBPNG

#include "frond/base/memory.h"

#include <png.h>
#include <stdlib.h>

static void on_error(png_structp png, png_const_charp message)
{
    error_set(png_get_error_ptr(png), "the PNG is damaged: %s", message);
    png_longjmp(png, 1);
}

/* libpng warns of flaws that leave the pixels whole, and would print them. */
static void on_warning(png_structp png, png_const_charp message)
{
    (void)png, (void)message;
}

static void read_bytes(png_structp png, png_bytep bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const size_t count = photo_stream_read(png_get_io_ptr(png), bytes + done, size - done,
                                               png_get_error_ptr(png));
        if (count == 0) {
            png_longjmp(png, 1);
        }
        done += count;
    }
}

/* Chunks of text and colour profiles are skipped, since they may unpack to any size. */
static struct orientation read_header(png_structp png, png_infop info)
{
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT, (png_const_bytep) "eXIf", 1);
    png_read_info(png, info);
    png_uint_32 size = 0;
    png_bytep exif = NULL;
#ifdef PNG_eXIf_SUPPORTED
    png_get_eXIf_1(png, info, &size, &exif);
#endif
    return exif_orientation(exif, size);
}

static void ask_for_rgba(png_structp png, png_infop info)
{
    png_set_expand(png);
    png_set_strip_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, UINT8_MAX, PNG_FILLER_AFTER);
    png_read_update_info(png, info);
}

/* Reads one pass of an interlaced picture, or the whole of another. `row` is its first. */
static void read_pass(png_structp png, struct thumbnail *thumbnail, struct thumbnail_row row,
                      uint32_t row_step, uint8_t *bytes)
{
    row.bytes = bytes;
    for (; row.first < thumbnail->full_width && row.y < thumbnail->full_height; row.y += row_step) {
        png_read_row(png, bytes, NULL);
        thumbnail_add(thumbnail, row);
    }
}

static void read_interlaced(png_structp png, struct thumbnail *thumbnail, uint8_t *bytes)
{
    for (int32_t pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
        const struct thumbnail_row row = {.y = (uint32_t)PNG_PASS_START_ROW(pass),
                                          .first = (uint32_t)PNG_PASS_START_COL(pass),
                                          .step = (uint32_t)PNG_PASS_COL_OFFSET(pass)};
        read_pass(png, thumbnail, row, (uint32_t)PNG_PASS_ROW_OFFSET(pass), bytes);
    }
}

/* libpng reports failure by jumping back here, so this function and those above own nothing. */
static bool decode(png_structp png, png_infop info, struct thumbnail *thumbnail, uint8_t *bytes)
{
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    thumbnail->orientation = read_header(png, info);
    const uint32_t width = png_get_image_width(png, info);
    const uint32_t height = png_get_image_height(png, info);
    if (!thumbnail_check_size(width, height, png_get_error_ptr(png))) {
        return false;
    }
    thumbnail_start(thumbnail, width, height);
    ask_for_rgba(png, info);
    if (png_get_interlace_type(png, info) == PNG_INTERLACE_ADAM7) {
        read_interlaced(png, thumbnail, bytes);
    } else {
        read_pass(png, thumbnail, (struct thumbnail_row){.step = 1}, 1, bytes);
    }
    png_read_end(png, NULL);
    return true;
}

bool photo_decode_png(struct photo_stream *stream, struct thumbnail *thumbnail, struct error *error)
{
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    uint8_t *bytes = memory_zeroed(PHOTO_MAX_FILE_SIDE, THUMBNAIL_CHANNELS);
    png_set_read_fn(png, stream, read_bytes);
    const bool is_decoded =
        info != NULL ? decode(png, info, thumbnail, bytes) : FAIL(error, "libpng did not start");
    png_destroy_read_struct(&png, &info, NULL);
    free(bytes);
    return is_decoded;
}

#else

bool photo_decode_png(struct photo_stream *stream, struct thumbnail *thumbnail, struct error *error)
{
    (void)stream, (void)thumbnail;
    return FAIL(error, "this frond was built without libpng; install libpng-dev and build it again "
                       "to read a PNG picture");
}

#endif
