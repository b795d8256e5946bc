#include "frond/export/png.h"

#ifdef HAVE_LIBPNG

#include "frond/base/memory.h"
#include "frond/export/arguments.h"
#include "frond/formats/files/fractint.h"

#include <png.h>
#include <stdlib.h>

enum { RUN_LENGTH_STRATEGY = 3 }; /* zlib's Z_RLE: here both quicker and smaller than a search. */

struct image_source {
    int32_t width, height;
    struct raster *raster;
    struct memory_stream table, view, with;
    const struct indexed_image *indexed; /* If not NULL, in place of the raster and the texts. */
};

static void on_error(png_structp png, png_const_charp message)
{
    error_set(png_get_error_ptr(png), "cannot encode the PNG: %s", message);
    png_longjmp(png, 1);
}

static void write_bytes(png_structp png, png_bytep bytes, size_t size)
{
    fwrite(bytes, 1, size, png_get_io_ptr(png));
}

static void put_picture(png_structp png, png_infop info, const struct image_source *source)
{
    png_set_filter(png, 0, PNG_FILTER_SUB);
    png_set_compression_strategy(png, RUN_LENGTH_STRATEGY);
    png_text texts[] = {
        {.compression = PNG_TEXT_COMPRESSION_NONE,
         .key = "Software",
         .text = "frond " PACKAGE_VERSION},
        {.compression = PNG_ITXT_COMPRESSION_NONE, .key = "Table", .text = source->table.bytes},
        {.compression = PNG_TEXT_COMPRESSION_NONE, .key = "View", .text = source->view.bytes},
        {.compression = PNG_ITXT_COMPRESSION_NONE, .key = "With", .text = source->with.bytes},
    };
    png_set_text(png, info, texts, (int)COUNT_OF(texts) - (source->with.size == 0));
    png_write_info(png, info);
    for (int32_t row = 0; row < source->height; row++) {
        const uint8_t *bytes = raster_next_row(source->raster);
        if (bytes == NULL) {
            png_error(png, "it was stopped");
        }
        png_write_row(png, bytes);
    }
}

static void put_indexed(png_structp png, png_infop info, const struct indexed_image *image)
{
    png_color colours[PIXELS_INDEXED_COLOURS];
    for (size_t i = 0; i < image->index->count; i++) {
        const rgb colour = image->index->colours[i];
        colours[i] =
            (png_color){(uint8_t)colour_channel(colour, 0), (uint8_t)colour_channel(colour, 1),
                        (uint8_t)colour_channel(colour, 2)};
    }
    png_set_PLTE(png, info, colours, (int)image->index->count);
    if (image->clear_paper) {
        png_set_tRNS(png, info, &(png_byte){0}, 1, NULL);
    }
    png_write_info(png, info);
    for (int32_t row = 0; row < image->height; row++) {
        png_write_row(png, image->pixels + (size_t)row * image->stride);
    }
}

/* libpng reports failure by jumping back here, so this function and those above own nothing. */
static bool encode(png_structp png, png_infop info, FILE *out, const struct image_source *source)
{
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_set_write_fn(png, out, write_bytes, NULL);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_IHDR(png, info, (uint32_t)source->width, (uint32_t)source->height, 8,
                 source->indexed != NULL ? PNG_COLOR_TYPE_PALETTE : PNG_COLOR_TYPE_RGB,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (source->indexed != NULL) {
        put_indexed(png, info, source->indexed);
    } else {
        put_picture(png, info, source);
    }
    png_write_end(png, NULL);
    return true;
}

static bool write_image(FILE *out, const struct image_source *source, struct error *error)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, NULL);
    png_infop info = png_create_info_struct(png);
    const bool written =
        info != NULL ? encode(png, info, out, source) : FAIL(error, "libpng did not start");
    png_destroy_write_struct(&png, &info);
    return written;
}

bool png_write_picture(FILE *out, struct raster *raster, const struct scene *scene, int32_t width,
                       int32_t height, struct error *error)
{
    struct image_source source = {.width = width, .height = height, .raster = raster};
    fractint_write(memory_stream_open(&source.table), scene->table);
    memory_stream_close(&source.table);
    fprintf(memory_stream_open(&source.view), "--size %dx%d", width, height);
    arguments_write(source.view.file, scene);
    memory_stream_close(&source.view);
    memory_stream_open(&source.with);
    for (size_t i = 0; scene->variety.types > 0 && i < scene->variety.other_count; i++) {
        fractint_write(source.with.file, &scene->variety.others[i]);
    }
    memory_stream_close(&source.with);
    const bool written = write_image(out, &source, error);
    free(source.with.bytes);
    free(source.table.bytes);
    free(source.view.bytes);
    return written;
}

bool png_write_indexed(FILE *out, const struct indexed_image *image, struct error *error)
{
    return write_image(
        out,
        &(struct image_source){.width = image->width, .height = image->height, .indexed = image},
        error);
}

#else

static const char NO_LIBPNG[] =
    "this frond was built without libpng; install libpng-dev and build it again to write PNG";

bool png_write_picture(FILE *out, struct raster *raster, const struct scene *scene, int32_t width,
                       int32_t height, struct error *error)
{
    (void)out, (void)raster, (void)scene, (void)width, (void)height;
    return FAIL(error, "%s", NO_LIBPNG);
}

bool png_write_indexed(FILE *out, const struct indexed_image *image, struct error *error)
{
    (void)out, (void)image;
    return FAIL(error, "%s", NO_LIBPNG);
}

#endif
