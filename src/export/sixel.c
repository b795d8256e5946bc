/* A sixel is a column of six pixels, as one character. A strip of six rows is painted once for each
 * colour that it holds: '#' picks the colour, '$' goes back left, and '-' to the next strip. */
#include "frond/export/sixel.h"

#include <string.h>

enum { STRIP_ROWS = 6, BLANK = '?', SHORTEST_REPEAT = 4, PAPER = 0 };

static void write_run(FILE *out, int32_t bits, int32_t count)
{
    if (count >= SHORTEST_REPEAT) {
        fprintf(out, "!%d", count);
        count = 1;
    }
    while (count-- > 0) {
        fputc(BLANK + bits, out);
    }
}

/* Sets a colour register. Sixel gives the channels in percent. */
static void define_colour(FILE *out, size_t number, rgb colour)
{
    fprintf(out, "#%zu;2", number);
    for (int32_t channel = 0; channel < PIXEL_BYTES; channel++) {
        fprintf(out, ";%d", (colour_channel(colour, channel) * 100 + 127) / 255);
    }
}

static void find_colours(const struct indexed_image *image, bool used[PIXELS_INDEXED_COLOURS])
{
    memset(used, 0, PIXELS_INDEXED_COLOURS * sizeof *used);
    for (int32_t row = 0; row < image->height; row++) {
        for (int32_t column = 0; column < image->width; column++) {
            used[image->pixels[(size_t)row * image->stride + (size_t)column]] = true;
        }
    }
    used[PAPER] = !image->clear_paper;
}

/* Writes one colour's sixels. The paper comes first, so it can be one run under all the rest. */
static void write_colour(FILE *out, const struct indexed_image *strip, size_t colour)
{
    int32_t bits = 0;
    int32_t count = 0;
    for (int32_t column = 0; column < strip->width; column++, count++) {
        int32_t next = 0;
        for (int32_t row = 0; row < strip->height; row++) {
            const uint8_t pixel = strip->pixels[(size_t)row * strip->stride + (size_t)column];
            next |= (pixel == colour || colour == PAPER) << row;
        }
        if (next != bits) {
            write_run(out, bits, count);
            bits = next;
            count = 0;
        }
    }
    write_run(out, bits, bits != 0 ? count : 0);
}

static void write_strip(FILE *out, const struct indexed_image *strip)
{
    bool used[PIXELS_INDEXED_COLOURS];
    find_colours(strip, used);
    const char *back = "";
    for (size_t colour = 0; colour < strip->index->count; colour++) {
        if (used[colour]) {
            fprintf(out, "%s#%zu", back, colour);
            write_colour(out, strip, colour);
            back = "$";
        }
    }
}

void sixel_write(FILE *out, const struct indexed_image *image)
{
    /* Pixels that are not painted stay as they are, and all are square. */
    fprintf(out, "\033P0;1q\"1;1;%d;%d", image->width, image->height);
    /* tmux would define a skipped register in a way that makes xterm drop the image. */
    for (size_t colour = 0; colour < image->index->count; colour++) {
        define_colour(out, colour, image->index->colours[colour]);
    }
    for (int32_t top = 0; top < image->height; top += STRIP_ROWS) {
        struct indexed_image strip = *image;
        strip.pixels += (size_t)top * image->stride;
        strip.height = MINIMUM(image->height - top, STRIP_ROWS);
        fputs(top > 0 ? "-" : "", out);
        write_strip(out, &strip);
    }
    fputs("\033\\", out);
}
