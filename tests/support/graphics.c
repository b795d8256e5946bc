#include "support/graphics.h"

#include "frond/base/memory.h"
#include "support/scratch.h"
#include "support/unit.h"

#include <stdio.h>

static bool skip_text(const char **text, const char *start)
{
    const bool found = strncmp(*text, start, strlen(start)) == 0;
    *text += found ? strlen(start) : 0;
    return found;
}

static int32_t take_number(const char **text, const char *before)
{
    assert_true(skip_text(text, before));
    char *end = NULL;
    const long number = strtol(*text, &end, 10);
    assert_ptr_not_equal(end, *text);
    *text = end;
    return (int32_t)number;
}

static rgb take_colour(const char **text)
{
    rgb colour = 0;
    assert_int_equal(take_number(text, ";"), 2);
    for (size_t channel = 0; channel < 3; channel++) {
        const int32_t percent = take_number(text, ";");
        assert_in_range(percent, 0, 100);
        colour = colour << 8 | (rgb)((percent * 255 + 50) / 100);
    }
    return colour;
}

static void paint_sixel(const struct image *image, int32_t column, int32_t top, char sixel,
                        rgb colour)
{
    assert_in_range(sixel, '?', '~');
    for (int32_t bit = 0; bit < 6; bit++) {
        if (((sixel - '?') >> bit & 1) != 0) {
            assert_true(column < image->width && top + bit < image->height);
            image->pixels[(top + bit) * image->width + column] = colour;
        }
    }
}

static struct image decode_sixel(const char *text)
{
    struct image image = {0};
    image.width = take_number(&text, "0;1q\"1;1;");
    image.height = take_number(&text, ";");
    image.pixels = memory_zeroed((size_t)image.width * (size_t)image.height, sizeof(rgb));
    rgb registers[256] = {0};
    int32_t defined = 0;
    int32_t chosen = 0;
    int32_t column = 0;
    int32_t top = 0;
    while (!skip_text(&text, "\033\\")) {
        if (*text == '#') {
            chosen = take_number(&text, "#");
            assert_in_range(chosen, 0, COUNT_OF(registers) - 1);
            if (*text == ';') {
                assert_int_equal(chosen, defined++); /* tmux needs them all, from 0. */
                registers[chosen] = take_colour(&text);
            }
        } else if (*text == '$' || *text == '-') {
            column = 0;
            top += *text++ == '-' ? 6 : 0;
        } else {
            for (int32_t count = *text == '!' ? take_number(&text, "!") : 1; count > 0; count--) {
                paint_sixel(&image, column++, top, *text, registers[chosen]);
            }
            text++;
        }
    }
    return image;
}

/* Returns how many characters it took. */
static size_t take_base64(const char **text, FILE *out)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const size_t count = strspn(*text, digits);
    uint32_t bits = 0;
    for (size_t i = 0; i < count; i++) {
        bits = bits << 6 | (uint32_t)(strchr(digits, (*text)[i]) - digits);
        if (i % 4 > 0) {
            fputc((int)(bits >> (6 - 2 * (i % 4)) & 255), out);
        }
    }
    const size_t whole = count + strspn(*text + count, "=");
    assert_int_equal(whole % 4, 0);
    *text += whole;
    return whole;
}

static void unwrap_kitty(const char *text, FILE *png)
{
    assert_true(skip_text(&text, "a=T,f=100,"));
    text = strstr(text, "m=");
    assert_non_null(text);
    for (bool more = true; more;) {
        more = take_number(&text, "m=") == 1;
        assert_true(skip_text(&text, ";"));
        assert_in_range(take_base64(&text, png), 4, 4096);
        assert_true(skip_text(&text, more ? "\033\\\033_G" : "\033\\"));
    }
}

static void unwrap_iterm(const char *text, FILE *png)
{
    const int32_t size = take_number(&text, "inline=1;size=");
    text += strcspn(text, ":") + 1;
    take_base64(&text, png);
    assert_int_equal(*text, '\a');
    assert_int_equal(ftell(png), size);
}

struct image graphics_decode(const char *bytes)
{
    if (skip_text(&bytes, "\033P")) {
        return decode_sixel(bytes);
    }
    const struct path scratch = scratch_make();
    const struct path path = path_join(scratch.text, "image.png");
    FILE *png = fopen(path.text, "wb");
    assert_non_null(png);
    if (skip_text(&bytes, "\033_G")) {
        unwrap_kitty(bytes, png);
    } else {
        assert_true(skip_text(&bytes, "\033]1337;File="));
        unwrap_iterm(bytes, png);
    }
    fclose(png);
    const struct image image = image_read_png(path.text);
    scratch_remove(&scratch);
    return image;
}
