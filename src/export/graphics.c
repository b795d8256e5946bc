#include "frond/export/graphics.h"

#include "frond/base/memory.h"
#include "frond/export/png.h"
#include "frond/export/sixel.h"

#include <math.h>
#include <stdlib.h>

enum {
    USUAL_COLOURS = 33, /* Each band of the autumn palette at four strengths, and the paper. */
    FEW_COLOURS = 17,
    PNG_COLOURS = 117,  /* PNG packs better, so it has three more hues between two bands. */
    TALLEST_CELL = 24,  /* In pixels. Past this, detail costs more bytes than it is worth. */
    KITTY_CHUNK = 3072, /* As base64, the 4096 bytes that the protocol allows. */
};

static void write_base64(FILE *out, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t first = 0; first < size; first += 3) {
        uint32_t group = 0;
        for (size_t i = first; i < first + 3; i++) {
            group = group << 8 | (i < size ? bytes[i] : 0U);
        }
        for (size_t i = 0; i < 4; i++) {
            fputc(first + i <= size ? digits[group >> (18 - 6 * i) & 63] : '=', out);
        }
    }
}

/* Sends and shows a PNG, asking for no reply. Given cells, it is scaled to them and the cursor
 * stays. */
static void write_kitty(FILE *out, const uint8_t *png, size_t size, int32_t columns, int32_t rows)
{
    fputs("\033_Ga=T,f=100,q=2,", out);
    if (columns > 0) {
        fprintf(out, "c=%d,r=%d,C=1,", columns, rows);
    }
    for (size_t done = 0; done < size; done += KITTY_CHUNK) {
        const bool more = size - done > KITTY_CHUNK;
        fprintf(out, "%sm=%d;", done > 0 ? "\033_G" : "", more);
        write_base64(out, png + done, more ? KITTY_CHUNK : size - done);
        fputs("\033\\", out);
    }
}

static void write_iterm(FILE *out, const uint8_t *png, size_t size, int32_t columns, int32_t rows)
{
    fprintf(out, "\033]1337;File=inline=1;size=%zu", size);
    if (columns > 0) {
        fprintf(out, ";width=%d;height=%d;preserveAspectRatio=0", columns, rows);
    }
    fputc(':', out);
    write_base64(out, png, size);
    fputc('\a', out);
}

/* How a picture is cut into tiles. All but `column` and `row` are in pixels. */
struct tiling {
    int32_t width, height;
    int32_t tile_width, tile_height;
    int32_t cell_width, cell_height;
    int32_t column, row; /* The cell of the picture's top left corner. */
};

static bool write_tile(FILE *out, const struct graphics_job *job, const struct tiling *tiling,
                       const struct indexed_image *image, struct error *error)
{
    if (job->graphics.protocol == PROTOCOL_SIXEL) {
        sixel_write(out, image);
        return true;
    }
    struct memory_stream png;
    const bool written = png_write_indexed(memory_stream_open(&png), image, error);
    memory_stream_close(&png);
    (job->graphics.protocol == PROTOCOL_KITTY ? write_kitty : write_iterm)(
        out, (const uint8_t *)png.bytes, png.size,
        job->columns > 0 ? image->width / tiling->cell_width : 0,
        image->height / tiling->cell_height);
    free(png.bytes);
    return written;
}

/* Sends one row of tiles. `rows` is as wide as the picture and as high as a tile. */
static bool put_tiles(const struct graphics_job *job, const struct tiling *tiling,
                      const struct indexed_image *rows, int32_t top, struct error *error)
{
    bool going = true;
    for (int32_t left = 0; going && left < tiling->width; left += tiling->tile_width) {
        struct indexed_image image = *rows;
        image.pixels += left;
        image.width = MINIMUM(tiling->tile_width, tiling->width - left);
        struct memory_stream bytes;
        going = write_tile(memory_stream_open(&bytes), job, tiling, &image, error);
        memory_stream_close(&bytes);
        const struct tile tile = {tiling->column + left / tiling->cell_width,
                                  tiling->row + top / tiling->cell_height, bytes.bytes,
                                  (double)top / tiling->height};
        going = going && (job->put(&tile, job->context) || FAIL(error, "it was stopped"));
        free(bytes.bytes);
    }
    return going;
}

static int32_t divide_up(int32_t whole, int32_t parts)
{
    return (whole + parts - 1) / parts;
}

/* Sixel is shown pixel for pixel. The others are scaled to their cells. Where the terminal's
 * images cannot fill all the cells, the picture takes the middle ones. */
static struct tiling choose_tiling(const struct graphics_job *job)
{
    if (job->columns == 0) {
        return (struct tiling){job->width, job->height, job->width, job->height, 1, 1, 0, 0};
    }
    const struct graphics *graphics = &job->graphics;
    const double scale = graphics->protocol == PROTOCOL_SIXEL
                             ? 1
                             : fmin(1, (double)TALLEST_CELL / graphics->cell_height);
    const int32_t cell_width = (int32_t)ceil(graphics->cell_width * scale);
    const int32_t cell_height =
        (int32_t)lround(cell_width * (double)graphics->cell_height / graphics->cell_width);
    const int32_t tile_columns = MAXIMUM(graphics->widest / cell_width, 1);
    const int32_t tile_rows = MAXIMUM(graphics->tallest / cell_height, 1);
    const int32_t least_down = MINIMUM(divide_up(job->rows, tile_rows), graphics->most_images);
    const int32_t across =
        MINIMUM(divide_up(job->columns, tile_columns), graphics->most_images / least_down);
    const int32_t down = graphics->most_images / across;
    const int32_t columns = MINIMUM(job->columns, across * tile_columns);
    const int32_t rows = MINIMUM(job->rows, down * tile_rows);
    return (struct tiling){columns * cell_width,
                           rows * cell_height,
                           divide_up(columns, across) * cell_width,
                           divide_up(rows, down) * cell_height,
                           cell_width,
                           cell_height,
                           (job->columns - columns) / 2,
                           (job->rows - rows) / 2};
}

static size_t choose_colours(const struct graphics *graphics)
{
    if (graphics->protocol != PROTOCOL_SIXEL) {
        return PNG_COLOURS;
    }
    return (size_t)fmin(graphics->colours,
                        graphics->cell_height > TALLEST_CELL ? FEW_COLOURS : USUAL_COLOURS);
}

static bool take_rows(struct raster *raster, struct colour_index *index, int32_t width,
                      int32_t count, uint8_t pixels[], struct error *error)
{
    for (int32_t row = 0; row < count; row++) {
        const uint8_t *bytes = raster_next_row(raster);
        if (bytes == NULL) {
            return FAIL(error, "it was stopped");
        }
        for (int32_t column = 0; column < width; column++, bytes += PIXEL_BYTES) {
            *pixels++ = colour_index_find(index, bytes);
        }
    }
    return true;
}

bool graphics_draw(const struct fractal *fractal, const struct scene *scene,
                   struct graphics_job *job, struct error *error)
{
    const struct tiling tiling = choose_tiling(job);
    if ((double)tiling.width * tiling.height > 1e6 * RASTER_MOST_MEGAPIXELS) {
        return FAIL(error, "the limit is %d megapixels", RASTER_MOST_MEGAPIXELS);
    }
    const enum background background = scene->appearance.medium.background;
    struct colour_index *index = memory_zeroed(1, sizeof *index);
    colour_index_start(index, scene, choose_colours(&job->graphics));
    uint8_t *pixels = memory_zeroed((size_t)tiling.width, (size_t)tiling.tile_height);
    struct indexed_image rows = {.index = index,
                                 .clear_paper = background == BACKGROUND_DARK ||
                                                background == BACKGROUND_LIGHT,
                                 .width = tiling.width,
                                 .pixels = pixels,
                                 .stride = (size_t)tiling.width};
    struct raster *raster = raster_start(
        fractal, scene,
        &(struct raster_request){tiling.width, tiling.height, false, job->watch, job->context});
    bool going = true;
    for (int32_t top = 0; going && top < tiling.height; top += tiling.tile_height) {
        rows.height = MINIMUM(tiling.tile_height, tiling.height - top);
        going = take_rows(raster, index, rows.width, rows.height, pixels, error) &&
                put_tiles(job, &tiling, &rows, top, error);
    }
    job->warning = raster_warning(raster);
    raster_free(raster);
    free(pixels);
    free(index);
    return going;
}
