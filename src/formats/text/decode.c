#include "frond/formats/text/decode.h"

#include "frond/base/memory.h"
#include "frond/base/text.h"
#include "frond/formats/limits.h"

/* GNU's iconv.h, if installed, hides FreeBSD's own and renames the functions of its libc. */
#ifdef __FreeBSD__
#define LIBICONV_PLUG
#endif

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

enum { DOS_END = 0x1a, SAMPLE_SIZE = 512 };

static const struct encoding UTF_8 = {"UTF-8", 1};
static const struct encoding UTF_16LE = {"UTF-16LE", 2};
static const struct encoding UTF_16BE = {"UTF-16BE", 2};
static const struct encoding UTF_32LE = {"UTF-32LE", 4};
static const struct encoding UTF_32BE = {"UTF-32BE", 4};
static const struct encoding WINDOWS_1252 = {"WINDOWS-1252", 1};

static const struct {
    const char *bytes;
    size_t size;
    const struct encoding *encoding;
} MARKS[] = {
    {"\xef\xbb\xbf", 3, &UTF_8}, {"\xff\xfe\0\0", 4, &UTF_32LE}, {"\0\0\xfe\xff", 4, &UTF_32BE},
    {"\xff\xfe", 2, &UTF_16LE},  {"\xfe\xff", 2, &UTF_16BE},
};

/* Other encodings seldom form a UTF-8 character by chance, so a few stray bytes are outvoted. */
static bool is_utf8(const char *text)
{
    size_t strays = 0;
    size_t characters = 0;
    while (*text != '\0') {
        const char *start = text;
        const bool is_ascii = text_next(&text) < 0x80;
        characters += text - start > 1;
        strays += text - start == 1 && !is_ascii;
    }
    return strays == 0 || characters > strays;
}

/* Without a mark, UTF-16 shows in the zero half of each digit and space. */
static struct encoding detect(const char *bytes, size_t size, size_t *mark_size)
{
    for (size_t i = 0; i < COUNT_OF(MARKS); i++) {
        if (size >= MARKS[i].size && memcmp(bytes, MARKS[i].bytes, MARKS[i].size) == 0) {
            *mark_size = MARKS[i].size;
            return *MARKS[i].encoding;
        }
    }
    *mark_size = 0;
    const size_t pairs = (size < SAMPLE_SIZE ? size : SAMPLE_SIZE) / 2;
    size_t little = 0;
    size_t big = 0;
    for (size_t i = 0; i < pairs; i++) {
        little += bytes[2 * i] != 0 && bytes[2 * i + 1] == 0;
        big += bytes[2 * i] == 0 && bytes[2 * i + 1] != 0;
    }
    return little > pairs / 2 ? UTF_16LE : big > pairs / 2 ? UTF_16BE : UTF_8;
}

/* Each unit that cannot be converted becomes '?'. */
static bool convert(FILE *out, struct encoding to, struct encoding from, const char *bytes,
                    size_t size, struct error *error)
{
    iconv_t converter = iconv_open(to.name, from.name);
    if ((intptr_t)converter == -1) {
        return FAIL(error, "this system cannot convert %s to %s", from.name, to.name);
    }
    char *in = (char *)bytes;
    while (size >= from.unit) {
        char chunk[4096];
        char *end = chunk;
        size_t room = sizeof chunk;
        const bool stuck = iconv(converter, &in, &size, &end, &room) == SIZE_MAX && errno != E2BIG;
        fwrite(chunk, 1, sizeof chunk - room, out);
        if (stuck && size >= from.unit) {
            fputc('?', out);
            in += from.unit;
            size -= from.unit;
        }
    }
    iconv_close(converter);
    return true;
}

/* DOS padded a text file after its ^Z. A PNG has a ^Z too, but data follows its first NUL. */
static bool is_binary(const char *text, size_t size)
{
    const size_t length = strlen(text);
    for (size_t i = length; i < size; i++) {
        if (text[i] != '\0' && text[i] != DOS_END) {
            return true;
        }
    }
    return length < size && strchr(text, DOS_END) == NULL;
}

/* Converts the bytes to UTF-8. It sets the text even if it fails. */
static bool transcode(const char *bytes, size_t size, struct decoded *decoded, struct error *error)
{
    struct memory_stream stream;
    FILE *out = memory_stream_open(&stream);
    bool converted = true;
    if (strcmp(decoded->encoding.name, UTF_8.name) == 0) {
        fwrite(bytes, 1, size, out);
    } else {
        converted = convert(out, UTF_8, decoded->encoding, bytes, size, error);
    }
    memory_stream_close(&stream);
    decoded->text = stream.bytes;
    if (converted && is_binary(stream.bytes, stream.size)) {
        return FAIL(error,
                    "this is a binary file, not a table; if it is a picture, save it as JPEG%s",
                    strncmp(stream.bytes, "PK", 2) == 0 ? "; save the spreadsheet as CSV" : "");
    }
    char *end = strchr(stream.bytes, DOS_END);
    if (end != NULL) {
        *end = '\0';
    }
    return converted;
}

static void settle_line_ends(struct decoded *decoded)
{
    const char *first = decoded->text + strcspn(decoded->text, "\r\n");
    decoded->line_end = first[0] != '\r' ? "\n" : first[1] == '\n' ? "\r\n" : "\r";
    for (char *at = strchr(decoded->text, '\r'); at != NULL; at = strchr(at + 1, '\r')) {
        if (at[1] != '\n') {
            *at = '\n';
        }
    }
}

bool decode(const char *bytes, size_t size, struct decoded *decoded, struct error *error)
{
    if (size > FORMAT_MAX_BYTES) {
        return FAIL(error, "the file is past the limit of %d MiB", FORMAT_MAX_BYTES >> 20);
    }
    decoded->encoding = detect(bytes, size, &decoded->mark_size);
    bool valid = transcode(bytes + decoded->mark_size, size - decoded->mark_size, decoded, error);
    if (valid && decoded->mark_size == 0 && !is_utf8(decoded->text)) {
        free(decoded->text);
        decoded->encoding = WINDOWS_1252;
        valid = transcode(bytes, size, decoded, error);
    }
    if (!valid) {
        free(decoded->text);
        decoded->text = NULL;
        return false;
    }
    settle_line_ends(decoded);
    return true;
}

/* A chunk is its length, its type, its bytes and a check sum. iTXt has four more zeros than tEXt
 * after its key, when it is not compressed and names no language. */
struct span decode_png_text(const char *bytes, size_t size, const char *key)
{
    enum { SIGNATURE = 8, HEAD = 8, CHECK_SUM = 4 };
    const bool is_png = size > SIGNATURE && memcmp(bytes, "\x89PNG", 4) == 0;
    for (size_t at = SIGNATURE; is_png && size - at >= HEAD + CHECK_SUM;) {
        const uint8_t *head = (const uint8_t *)bytes + at;
        const size_t length =
            (size_t)head[0] << 24 | (size_t)head[1] << 16 | (size_t)head[2] << 8 | head[3];
        const size_t skipped = strlen(key) + (memcmp(head + 4, "iTXt", 4) == 0 ? 5 : 1);
        if (length > size - at - HEAD - CHECK_SUM) {
            break;
        }
        if (memcmp(head + 6, "Xt", 2) == 0 && length > skipped &&
            memcmp(head + HEAD, key, strlen(key) + 1) == 0) {
            return (struct span){bytes + at + HEAD + skipped, bytes + at + HEAD + length};
        }
        at += HEAD + length + CHECK_SUM;
    }
    return (struct span){bytes, bytes};
}

/* Western words seldom have three accented letters in a row. */
bool decode_seems_garbled(const struct decoded *decoded, const char *text)
{
    size_t run = 0;
    while (*text != '\0' && run < 3) {
        run = text_next(&text) >= 0x80 ? run + 1 : 0;
    }
    return run == 3 && strcmp(decoded->encoding.name, WINDOWS_1252.name) == 0;
}

size_t decode_file_offset(const struct decoded *decoded, const char *place)
{
    if (strcmp(decoded->encoding.name, UTF_8.name) == 0) {
        return decoded->mark_size + (size_t)(place - decoded->text);
    }
    size_t offset = decoded->mark_size;
    for (const char *at = decoded->text; at < place;) {
        offset += text_next(&at) > 0xffff ? 4 : decoded->encoding.unit;
    }
    return offset;
}

bool decode_write_back(FILE *out, const struct decoded *decoded, const char *text,
                       struct error *error)
{
    struct memory_stream lines;
    memory_stream_open(&lines);
    for (; *text != '\0'; text++) {
        if (*text == '\n') {
            fputs(decoded->line_end, lines.file);
        } else {
            fputc(*text, lines.file);
        }
    }
    memory_stream_close(&lines);
    const bool written = convert(out, decoded->encoding, UTF_8, lines.bytes, lines.size, error);
    free(lines.bytes);
    return written;
}
