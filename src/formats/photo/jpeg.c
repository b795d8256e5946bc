#include "frond/formats/photo/stages.h"

#ifdef HAVE_LIBJPEG

#include "frond/base/memory.h"
#include "frond/base/number.h"

#include <jpeglib.h>

#include <jerror.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_SHRINK = 8,   /* That libjpeg can do as it decodes. */
    MOST_SCANS = 100,  /* Each is a pass over the whole picture. Encoders write about ten. */
    MOST_PADDING = 64, /* Bytes that a camera may leave after a scan. More show lost data. */
    CMYK_CHANNELS = 4,
};

static const char EXIF_MARK[] = "Exif\0";

/* All that libjpeg's callbacks need; it is their `client_data`. */
struct jpeg_reading {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_source_mgr source;
    struct jpeg_progress_mgr progress;
    jmp_buf failure;
    struct photo_stream *stream;
    struct thumbnail *thumbnail;
    struct error *error;
    uint8_t input[BUFSIZ];
    uint8_t segment[UINT16_MAX];
    uint8_t samples[PHOTO_MAX_FILE_SIDE * CMYK_CHANNELS];
    uint8_t rgba[PHOTO_MAX_FILE_SIDE * THUMBNAIL_CHANNELS];
};

static void on_error(j_common_ptr jpeg)
{
    struct jpeg_reading *reading = jpeg->client_data;
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    error_set(reading->error, "the JPEG is damaged, or of a rare kind: %s", message);
    longjmp(reading->failure, 1);
}

/* libjpeg only warns of lost data, and makes up the pixels. Here that is an error. */
static void on_message(j_common_ptr jpeg, int level)
{
    const int code = jpeg->err->msg_code;
    const bool is_harmless =
        code == JWRN_ADOBE_XFORM || code == JWRN_JFIF_MAJOR || code == JWRN_NOT_SEQUENTIAL ||
        (code == JWRN_EXTRANEOUS_DATA && jpeg->err->msg_parm.i[0] <= MOST_PADDING);
    if (level < 0 && !is_harmless) {
        on_error(jpeg);
    }
}

static void on_progress(j_common_ptr jpeg)
{
    struct jpeg_reading *reading = jpeg->client_data;
    if (reading->jpeg.input_scan_number > MOST_SCANS) {
        error_set(reading->error, "the JPEG is past the limit of %d scans", MOST_SCANS);
        longjmp(reading->failure, 1);
    }
}

static boolean fill_input(j_decompress_ptr jpeg)
{
    struct jpeg_reading *reading = jpeg->client_data;
    jpeg->src->next_input_byte = reading->input;
    jpeg->src->bytes_in_buffer =
        photo_stream_read(reading->stream, reading->input, sizeof reading->input, reading->error);
    if (jpeg->src->bytes_in_buffer == 0) {
        longjmp(reading->failure, 1);
    }
    return TRUE;
}

static uint8_t next_byte(j_decompress_ptr jpeg)
{
    if (jpeg->src->bytes_in_buffer == 0) {
        fill_input(jpeg);
    }
    jpeg->src->bytes_in_buffer--;
    return *jpeg->src->next_input_byte++;
}

static void skip_input(j_decompress_ptr jpeg, long count)
{
    for (; count > 0; count--) {
        next_byte(jpeg);
    }
}

static void leave_input(j_decompress_ptr jpeg)
{
    (void)jpeg;
}

/* Reads an APP1 segment, which may hold EXIF data. Its length counts its own two bytes. */
static boolean read_app1(j_decompress_ptr jpeg)
{
    struct jpeg_reading *reading = jpeg->client_data;
    size_t length = (size_t)next_byte(jpeg) << 8;
    length |= next_byte(jpeg);
    size_t size = 0;
    for (; size + sizeof(uint16_t) < length; size++) {
        reading->segment[size] = next_byte(jpeg);
    }
    if (size > sizeof EXIF_MARK && memcmp(reading->segment, EXIF_MARK, sizeof EXIF_MARK) == 0) {
        reading->thumbnail->orientation =
            exif_orientation(reading->segment + sizeof EXIF_MARK, size - sizeof EXIF_MARK);
    }
    return TRUE;
}

static void read_header(struct jpeg_reading *reading)
{
    jpeg_create_decompress(&reading->jpeg);
    reading->source = (struct jpeg_source_mgr){.init_source = leave_input,
                                               .fill_input_buffer = fill_input,
                                               .skip_input_data = skip_input,
                                               .resync_to_restart = jpeg_resync_to_restart,
                                               .term_source = leave_input};
    reading->progress.progress_monitor = on_progress;
    reading->jpeg.src = &reading->source;
    reading->jpeg.progress = &reading->progress;
    jpeg_set_marker_processor(&reading->jpeg, JPEG_APP0 + 1, read_app1);
    jpeg_read_header(&reading->jpeg, TRUE);
}

/* For a JPEG of several scans, libjpeg holds every coefficient, whatever the scale. */
static bool check_memory(j_decompress_ptr jpeg, struct error *error)
{
    double mebibytes = 0;
    for (int32_t i = 0; jpeg_has_multiple_scans(jpeg) && i < jpeg->num_components; i++) {
        const jpeg_component_info *component = &jpeg->comp_info[i];
        mebibytes += (double)component->width_in_blocks * component->height_in_blocks *
                     sizeof(JBLOCK) / (1 << 20);
    }
    return mebibytes <= PHOTO_MAX_PROGRESSIVE_MIB ||
           FAIL(error,
                "this progressive JPEG needs %.0f MiB, past the limit of %d; save a smaller copy",
                mebibytes, PHOTO_MAX_PROGRESSIVE_MIB);
}

static void choose_output(j_decompress_ptr jpeg)
{
    const uint32_t side = MAXIMUM(jpeg->image_width, jpeg->image_height);
    jpeg->scale_num = 1;
    jpeg->scale_denom = 1;
    while (jpeg->scale_denom < MOST_SHRINK && side > PHOTO_MAX_SIDE * jpeg->scale_denom) {
        jpeg->scale_denom *= 2;
    }
    jpeg->out_color_space = jpeg->num_components == CMYK_CHANNELS ? JCS_CMYK : JCS_RGB;
}

/* CMYK is stored inverted, so its first three channels are red, green and blue before the black. */
static void convert_row(struct jpeg_reading *reading)
{
    const size_t channels = (size_t)reading->jpeg.output_components;
    for (size_t x = 0; x < reading->jpeg.output_width; x++) {
        const uint8_t *from = &reading->samples[x * channels];
        uint8_t *to = &reading->rgba[x * THUMBNAIL_CHANNELS];
        const uint32_t light = channels == CMYK_CHANNELS ? from[CMYK_CHANNELS - 1] : UINT8_MAX;
        for (size_t channel = 0; channel < PHOTO_CHANNELS; channel++) {
            to[channel] = (uint8_t)(from[channel] * light / UINT8_MAX);
        }
        to[THUMBNAIL_ALPHA] = UINT8_MAX;
    }
}

static void read_rows(struct jpeg_reading *reading)
{
    j_decompress_ptr jpeg = &reading->jpeg;
    jpeg_start_decompress(jpeg);
    thumbnail_start(reading->thumbnail, jpeg->output_width, jpeg->output_height);
    for (uint32_t y = 0; y < jpeg->output_height; y++) {
        jpeg_read_scanlines(jpeg, &(JSAMPROW){reading->samples}, 1);
        convert_row(reading);
        thumbnail_add(reading->thumbnail,
                      (struct thumbnail_row){.y = y, .step = 1, .bytes = reading->rgba});
    }
    jpeg_finish_decompress(jpeg);
}

/* The callbacks report failure by jumping back here, so the functions above own nothing. */
static bool decode(struct jpeg_reading *reading)
{
    if (setjmp(reading->failure)) {
        return false;
    }
    j_decompress_ptr jpeg = &reading->jpeg;
    read_header(reading);
    if (!thumbnail_check_size(jpeg->image_width, jpeg->image_height, reading->error) ||
        !check_memory(jpeg, reading->error)) {
        return false;
    }
    choose_output(jpeg);
    read_rows(reading);
    return true;
}

bool photo_decode_jpeg(struct photo_stream *stream, struct thumbnail *thumbnail,
                       struct error *error)
{
    struct jpeg_reading *reading = memory_zeroed(1, sizeof *reading);
    reading->stream = stream;
    reading->thumbnail = thumbnail;
    reading->error = error;
    reading->jpeg.client_data = reading;
    reading->jpeg.err = jpeg_std_error(&reading->errors);
    reading->errors.error_exit = on_error;
    reading->errors.emit_message = on_message;
    const bool is_decoded = decode(reading);
    jpeg_destroy_decompress(&reading->jpeg);
    free(reading);
    return is_decoded;
}

#else

bool photo_decode_jpeg(struct photo_stream *stream, struct thumbnail *thumbnail,
                       struct error *error)
{
    (void)stream, (void)thumbnail;
    return FAIL(error, "this frond was built without libjpeg; install libjpeg-dev and build it "
                       "again to read a JPEG picture");
}

#endif
