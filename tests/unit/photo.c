/* Reading PNG and JPEG files as photos. The files are written here, by the libraries' encoders. */
#include "frond/base/memory.h"
#include "frond/formats/photo/read.h"
#include "support/unit.h"

#ifdef HAVE_LIBPNG
#include <png.h>
#endif
#ifdef HAVE_LIBJPEG
#include <jpeglib.h>
#endif

/* Reads a file whose first few bytes are in hand, and the others in a stream. */
static bool try_reading(const char *bytes, size_t size, struct photo *photo, struct error *error)
{
    enum { HEAD = 17 };
    FILE *rest = size > HEAD ? fmemopen((void *)(bytes + HEAD), size - HEAD, "r") : NULL;
    const bool is_read = photo_read(bytes, size > HEAD ? HEAD : size, rest, photo, error);
    if (rest != NULL) {
        fclose(rest);
    }
    return is_read;
}

static void assert_refused(const char *bytes, size_t size, const char *reason)
{
    struct photo photo;
    struct error error;
    assert_false(try_reading(bytes, size, &photo, &error));
    assert_contains(error.message, reason);
}

static void kinds_are_told_by_their_first_bytes(void **state)
{
    (void)state;
    static const char HEIC[] = "\0\0\0\x18"
                               "ftypheic\0\0\0\0mif1heic";
    static const char FRONDS_OWN[] = "\x89PNG\r\n\x1a\n\0\0\0\x07tEXtTable\0{SUM.";
    static const char OTHER[] = "\x89PNG\r\n\x1a\n\0\0\0\x07tEXtTitle\0{SUM.";
    static const char AVIF[] = "\0\0\0\034ftypavif\0\0\0\0mif1";
    static const char WEBP[] = "RIFF\x24\0\0\0WEBPVP8L";
    assert_true(photo_recognise(HEIC, sizeof HEIC));
    assert_true(photo_recognise(OTHER, sizeof OTHER));
    assert_true(photo_recognise("\xff\xd8\xff", 3));
    assert_false(photo_recognise(FRONDS_OWN, sizeof FRONDS_OWN));
    assert_false(photo_recognise("\xff\xd8\xff", 2));
    assert_false(photo_recognise("0 0 0 .16", 9));
    assert_refused(AVIF, sizeof AVIF, "an AVIF picture");
    assert_refused(WEBP, sizeof WEBP, "a WebP picture");
    assert_refused(HEIC, sizeof HEIC, "HEIC picture, which frond cannot read; save it as JPEG");
}

#if defined HAVE_LIBPNG || defined HAVE_LIBJPEG

/* Frees the file. */
static struct photo read_file(struct memory_stream file)
{
    struct photo photo;
    struct error error;
    if (!try_reading(file.bytes, file.size, &photo, &error)) {
        FAIL_TEST("%s", error.message);
    }
    free(file.bytes);
    return photo;
}

/* Every picture here has a grey in each quarter: the upper left and right, then the lower. */
enum { QUARTERS = 4 };
static const uint8_t GREYS[QUARTERS] = {0, 85, 170, 255};

static uint8_t grey_at(uint32_t x, uint32_t y, uint32_t width, uint32_t height)
{
    return GREYS[2 * (y >= height / 2) + (x >= width / 2)];
}

/* Checks the photo's corners, and frees it. */
static void assert_corners(struct photo photo, const uint8_t expected[QUARTERS], int32_t tolerance)
{
    for (int32_t corner = 0; corner < QUARTERS; corner++) {
        const int32_t x = corner % 2 * (photo.width - 1);
        const int32_t y = corner / 2 * (photo.height - 1);
        for (size_t channel = 0; channel < PHOTO_CHANNELS; channel++) {
            assert_in_range(abs(photo.pixels[y * photo.width + x][channel] - expected[corner]), 0,
                            tolerance);
        }
    }
    free(photo.pixels);
}

/* Frees the file. */
static void assert_refused_wherever_cut(struct memory_stream file)
{
    for (size_t size = 4; size < file.size; size += 1 + size / 16) {
        assert_refused(file.bytes, size, "cut short");
    }
    free(file.bytes);
}

#endif

#ifdef HAVE_LIBPNG

struct png_form {
    uint32_t width, height;
    int32_t type, depth; /* The depth is 8 or 16. */
    bool is_interlaced;
    uint8_t colour;      /* If the type has alpha, that holds the greys and this is the colour. */
    bool is_header_only; /* The file stops where its pixels would start. */
};

static void write_png_rows(png_structp png, png_infop info, struct png_form form)
{
    const size_t sample = (size_t)form.depth / 8;
    const size_t pixel = png_get_channels(png, info) * sample;
    const bool has_alpha = (form.type & PNG_COLOR_MASK_ALPHA) != 0;
    uint8_t *row = memory_zeroed(form.width, pixel);
    for (int32_t pass = png_set_interlace_handling(png); pass > 0; pass--) {
        for (uint32_t y = 0; y < form.height; y++) {
            for (uint32_t x = 0; x < form.width; x++) {
                const uint8_t grey = grey_at(x, y, form.width, form.height);
                memset(row + x * pixel, has_alpha ? form.colour : grey, pixel);
                memset(row + (x + 1) * pixel - sample, grey, sample);
            }
            png_write_row(png, row);
        }
    }
    png_write_end(png, NULL);
    free(row);
}

static struct memory_stream png_file(struct png_form form)
{
    struct memory_stream file;
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, memory_stream_open(&file));
    png_set_IHDR(png, info, form.width, form.height, form.depth, form.type, form.is_interlaced, 0,
                 0);
    png_color palette[UINT8_MAX + 1];
    for (size_t i = 0; i < COUNT_OF(palette); i++) {
        palette[i] = (png_color){(uint8_t)i, (uint8_t)i, (uint8_t)i};
    }
    if (form.type == PNG_COLOR_TYPE_PALETTE) {
        png_set_PLTE(png, info, palette, COUNT_OF(palette));
    }
    png_write_info(png, info);
    if (form.is_header_only) {
        png_write_chunk(png, (png_const_bytep) "IDAT", NULL, 0);
    } else {
        write_png_rows(png, info, form);
    }
    png_destroy_write_struct(&png, &info);
    memory_stream_close(&file);
    return file;
}

static void every_form_of_png_gives_the_same_photo(void **state)
{
    (void)state;
    const struct png_form forms[] = {
        {21, 10, .type = PNG_COLOR_TYPE_GRAY, 8},      {21, 10, .type = PNG_COLOR_TYPE_GRAY, 16},
        {21, 10, .type = PNG_COLOR_TYPE_RGB, 16},      {21, 10, .type = PNG_COLOR_TYPE_PALETTE, 8},
        {21, 10, .type = PNG_COLOR_TYPE_RGB, 8, true}, {2, 2, .type = PNG_COLOR_TYPE_RGB, 8, true},
    };
    for (const struct png_form *form = forms; form < forms + COUNT_OF(forms); form++) {
        const struct photo photo = read_file(png_file(*form));
        assert_true(photo.width == (int32_t)form->width && photo.height == (int32_t)form->height);
        for (uint32_t i = 0; i < form->width * form->height; i++) {
            assert_int_equal(photo.pixels[i][1],
                             grey_at(i % form->width, i / form->width, form->width, form->height));
        }
        assert_corners(photo, GREYS, 0);
    }
}

/* 2050 columns make 683 squares of three and one of a single column. The greys meet at column 1025,
 * two thirds of the way through square 341. */
static void a_large_png_is_averaged_down(void **state)
{
    (void)state;
    const struct photo photo =
        read_file(png_file((struct png_form){2050, 20, .type = PNG_COLOR_TYPE_GRAY, 8, true}));
    assert_true(photo.width == 684 && photo.height == 7);
    assert_int_equal(photo.pixels[341][0], 85 / 3);
    assert_corners(photo, GREYS, 0);
}

static void transparency_gets_a_backdrop_that_contrasts(void **state)
{
    (void)state;
    const struct png_form black = {8, 8, .type = PNG_COLOR_TYPE_RGBA, 8, .colour = 0};
    const struct png_form white = {8, 8, .type = PNG_COLOR_TYPE_GA, 16, .colour = 255};
    assert_corners(read_file(png_file(black)), (uint8_t[]){255, 170, 85, 0}, 0);
    assert_corners(read_file(png_file(white)), GREYS, 0);
}

static void a_damaged_or_huge_png_is_refused(void **state)
{
    (void)state;
    struct memory_stream file = png_file((struct png_form){40, 40, .type = PNG_COLOR_TYPE_RGB, 8});
    file.bytes[file.size / 2] ^= 1;
    assert_refused(file.bytes, file.size, "the PNG is damaged");
    file.bytes[file.size / 2] ^= 1;
    assert_refused_wherever_cut(file);

    const struct {
        uint32_t width, height;
        const char *reason;
    } sizes[] = {{16000, 16000, "cut short"},
                 {16000, 16001, "16000x16001, past the limit of 256"},
                 {70000, 2, "65500 pixels a side"}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        file = png_file(
            (struct png_form){sizes[i].width, sizes[i].height, .depth = 8, .is_header_only = true});
        assert_refused(file.bytes, file.size, sizes[i].reason);
        free(file.bytes);
    }
}

#else

static void a_build_without_libpng_says_so(void **state)
{
    (void)state;
    assert_refused("\x89PNG", 4, "without libpng");
}

#endif

#ifdef HAVE_LIBJPEG

enum { JPEG_TOLERANCE = 3 };

struct jpeg_form {
    uint32_t width, height;
    J_COLOR_SPACE space; /* JCS_GRAYSCALE, JCS_RGB or JCS_CMYK. */
    bool is_progressive;
    const char *exif;
    uint32_t exif_size;
};

/* In CMYK, which is stored inverted, the greys are in the black alone. */
static void write_jpeg_rows(j_compress_ptr jpeg, struct jpeg_form form)
{
    const size_t pixel = (size_t)jpeg->input_components;
    uint8_t *row = memory_zeroed(form.width, pixel);
    for (uint32_t y = 0; y < form.height; y++) {
        for (uint32_t x = 0; x < form.width; x++) {
            const uint8_t grey = grey_at(x, y, form.width, form.height);
            memset(row + x * pixel, form.space == JCS_CMYK ? UINT8_MAX : grey, pixel);
            row[(x + 1) * pixel - 1] = grey;
        }
        jpeg_write_scanlines(jpeg, &row, 1);
    }
    free(row);
}

static struct memory_stream jpeg_file(struct jpeg_form form)
{
    struct memory_stream file;
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};
    jpeg_create_compress(&jpeg);
    jpeg_stdio_dest(&jpeg, memory_stream_open(&file));
    jpeg.image_width = form.width;
    jpeg.image_height = form.height;
    jpeg.in_color_space = form.space;
    jpeg.input_components = form.space == JCS_GRAYSCALE ? 1 : form.space == JCS_RGB ? 3 : 4;
    jpeg_set_defaults(&jpeg);
    if (form.is_progressive) {
        jpeg_simple_progression(&jpeg);
    }
    jpeg_start_compress(&jpeg, TRUE);
    if (form.exif != NULL) {
        jpeg_write_marker(&jpeg, JPEG_APP0 + 1, (const JOCTET *)form.exif, form.exif_size);
    }
    write_jpeg_rows(&jpeg, form);
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    memory_stream_close(&file);
    return file;
}

static void every_form_of_jpeg_gives_the_same_photo(void **state)
{
    (void)state;
    const struct jpeg_form forms[] = {
        {64, 32, .space = JCS_GRAYSCALE}, {64, 32, .space = JCS_RGB},   {64, 32, .space = JCS_CMYK},
        {64, 32, .space = JCS_RGB, true}, {9000, 64, .space = JCS_RGB},
    };
    for (const struct jpeg_form *form = forms; form < forms + COUNT_OF(forms); form++) {
        const struct photo photo = read_file(jpeg_file(*form));
        assert_int_equal(photo.width, form->width == 64 ? 64 : 563); /* 9000 / 8 / 2, rounded up */
        assert_corners(photo, GREYS, JPEG_TOLERANCE);
    }
}

/* The standard says, for each value, at which sides the stored first row and first column
 * belong. */
static void exif_turns_the_photo(void **state)
{
    (void)state;
    static const uint8_t CORNERS[][QUARTERS] = {
        {0, 85, 170, 255}, {85, 0, 255, 170}, {255, 170, 85, 0},
        {170, 255, 0, 85}, {0, 170, 85, 255}, {170, 0, 255, 85},
        {255, 85, 170, 0}, {85, 255, 0, 170}, {0, 85, 170, 255}, /* 9 means nothing. */
    };
    char big[] = "Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0?";
    char little[] = "Exif\0\0II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0?";
    for (size_t value = 1; value <= COUNT_OF(CORNERS); value++) {
        big[sizeof big - 2] = little[sizeof little - 2] = (char)value;
        const struct photo photo = read_file(jpeg_file((struct jpeg_form){
            64, 32, JCS_RGB, .exif = value % 2 ? big : little, sizeof little + value % 2}));
        assert_int_equal(photo.width, value >= 5 && value <= 8 ? 32 : 64);
        assert_corners(photo, CORNERS[value - 1], JPEG_TOLERANCE);
    }
    static const char ASTRAY[] = "Exif\0\0MM\0*\xff\xff\xff\xff";
    assert_corners(
        read_file(jpeg_file((struct jpeg_form){64, 32, JCS_RGB, .exif = ASTRAY, sizeof ASTRAY})),
        GREYS, JPEG_TOLERANCE);
}

static void a_damaged_jpeg_is_refused(void **state)
{
    (void)state;
    assert_refused_wherever_cut(jpeg_file((struct jpeg_form){64, 32, .space = JCS_RGB, true}));
    struct memory_stream file = jpeg_file((struct jpeg_form){256, 256, .space = JCS_RGB});
    file.bytes[file.size - 200] = '\xff'; /* An end marker among the pixels. */
    file.bytes[file.size - 199] = '\xd9';
    assert_refused(file.bytes, file.size, "the JPEG is damaged");
    free(file.bytes);
}

/* A square picture's frame and first scan, with no tables or pixels. */
static void assert_header_refused(uint8_t frame_marker, uint32_t side, const char *reason)
{
    const uint8_t high = (uint8_t)(side >> 8);
    const uint8_t low = (uint8_t)side;
    const uint8_t header[] = {0xff, 0xd8, 0xff, frame_marker, 0, 11, 8, high, low, high, low, 1, 1,
                              0x11, 0,    0xff, 0xda,         0, 8,  1, 1,    0,   0,    0,   0};
    assert_refused((const char *)header, sizeof header, reason);
}

/* Two bytes for each of 15,000 squared pixels are 429 MiB. */
static void a_huge_jpeg_is_refused_from_its_header(void **state)
{
    (void)state;
    enum { BASELINE = 0xc0, PROGRESSIVE = 0xc2 };
    assert_header_refused(BASELINE, 17000, "17000x17000, past the limit");
    assert_header_refused(PROGRESSIVE, 15000, "needs 429 MiB, past the limit");
}

#else

static void a_build_without_libjpeg_says_so(void **state)
{
    (void)state;
    assert_refused("\xff\xd8\xff", 3, "without libjpeg");
}

#endif

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kinds_are_told_by_their_first_bytes),
#ifdef HAVE_LIBPNG
        cmocka_unit_test(every_form_of_png_gives_the_same_photo),
        cmocka_unit_test(a_large_png_is_averaged_down),
        cmocka_unit_test(transparency_gets_a_backdrop_that_contrasts),
        cmocka_unit_test(a_damaged_or_huge_png_is_refused),
#else
        cmocka_unit_test(a_build_without_libpng_says_so),
#endif
#ifdef HAVE_LIBJPEG
        cmocka_unit_test(every_form_of_jpeg_gives_the_same_photo),
        cmocka_unit_test(exif_turns_the_photo),
        cmocka_unit_test(a_damaged_jpeg_is_refused),
        cmocka_unit_test(a_huge_jpeg_is_refused_from_its_header),
#else
        cmocka_unit_test(a_build_without_libjpeg_says_so),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
