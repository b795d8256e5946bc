#include "frond/ui/writer.h"

#include <stdarg.h>
#include <string.h>

struct writer writer_open(struct frame *frame, const struct appearance *appearance, struct box box)
{
    for (int32_t row = box.top; row < box.top + box.height; row++) {
        for (int32_t column = box.left; column < box.left + box.width; column++) {
            frame_put(frame, column, row, (struct cell){' ', PEN_PLAIN});
        }
    }
    return (struct writer){.frame = frame, .appearance = appearance, .box = box};
}

struct pen writer_pen(const struct writer *writer, enum role role)
{
    static const struct swatch quiet = {0x949494, 0x626262, INK_DEFAULT, INK_DEFAULT};
    static const struct swatch accent = {0xffd75f, 0x875f00, YELLOW, BLUE};
    static const struct swatch bad = {0xff8787, 0xaf0000, RED, RED};
    const struct medium medium = writer->appearance->medium;
    switch (role) {
    case ROLE_STRONG:
        return (struct pen){INK_DEFAULT, STYLE_BOLD};
    case ROLE_QUIET:
        return (struct pen){swatch_ink(&quiet, medium), 0};
    case ROLE_ACCENT:
        return (struct pen){swatch_ink(&accent, medium),
                            swatch_ink(&accent, medium) == INK_DEFAULT ? STYLE_BOLD : 0};
    case ROLE_BAD:
        return (struct pen){swatch_ink(&bad, medium), STYLE_BOLD};
    default:
        return PEN_PLAIN;
    }
}

struct pen writer_map_pen(const struct writer *writer, size_t map)
{
    return appearance_map_pen(writer->appearance, map);
}

int32_t writer_room(const struct writer *writer)
{
    return writer->box.width - writer->column;
}

void writer_newline(struct writer *writer)
{
    writer->column = 0;
    writer->row++;
}

static void put_cell(const struct writer *writer, int32_t column, struct cell cell)
{
    if (writer->row < writer->box.height && column >= 0 && column < writer->box.width) {
        frame_put(writer->frame, writer->box.left + column, writer->box.top + writer->row, cell);
    }
}

static void put_character(struct writer *writer, struct pen pen, codepoint character)
{
    const int32_t width = text_character_width(character);
    const bool unfit =
        text_is_control(character) || !appearance_can_show(writer->appearance, character);
    if (width > 0 && width > writer_room(writer) && character != ' ') {
        put_cell(writer, writer->box.width - 1,
                 (struct cell){appearance_symbol(writer->appearance, SYMBOL_MORE), pen});
    } else if (width > 0 && width <= writer_room(writer)) {
        put_cell(writer, writer->column, (struct cell){unfit ? '?' : character, pen});
        if (width == 2) {
            put_cell(writer, writer->column + 1, (struct cell){unfit ? '?' : GLYPH_COVERED, pen});
        }
    }
    writer->column += width;
}

static void put_run(struct writer *writer, struct pen pen, const char *text, const char *end)
{
    while (text < end) {
        put_character(writer, pen, text_next(&text));
    }
}

__attribute__((format(printf, 3, 0))) static void
put_formatted(struct writer *writer, struct pen pen, const char *format, va_list arguments)
{
    char text[FILE_PATH_SIZE];
    vsnprintf(text, sizeof text, format, arguments);
    put_run(writer, pen, text, text + strlen(text));
}

void writer_put(struct writer *writer, struct pen pen, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    put_formatted(writer, pen, format, arguments);
    va_end(arguments);
}

void writer_say(struct writer *writer, enum role role, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    put_formatted(writer, writer_pen(writer, role), format, arguments);
    va_end(arguments);
}

void writer_symbol(struct writer *writer, struct pen pen, enum symbol symbol)
{
    put_character(writer, pen, appearance_symbol(writer->appearance, symbol));
}

void writer_say_right(struct writer *writer, enum role role, const char *text)
{
    if (text_width(text) < writer_room(writer)) {
        writer->column = writer->box.width - text_width(text);
        writer_say(writer, role, "%s", text);
    }
}

/* Where to break: after the last word that fits, or within a word if none does. */
static const char *line_end(const char *text, int32_t room)
{
    const char *last_space = NULL;
    for (const char *cursor = text; *cursor != '\0';) {
        const char *start = cursor;
        last_space = *start == ' ' ? start : last_space;
        room -= text_character_width(text_next(&cursor));
        if (room < 0) {
            return last_space != NULL ? last_space : start > text ? start : cursor;
        }
    }
    return text + strlen(text);
}

void writer_wrap(struct writer *writer, enum role role, const char *text)
{
    do {
        const char *end = line_end(text, writer_room(writer));
        put_run(writer, writer_pen(writer, role), text, end);
        writer_newline(writer);
        text = end + strspn(end, " ");
    } while (*text != '\0');
}

int32_t writer_wrapped_height(const char *text, int32_t width)
{
    int32_t height = 0;
    for (; *text != '\0'; height++) {
        text = line_end(text, width);
        text += strspn(text, " ");
    }
    return height;
}

void writer_field(struct writer *writer, const struct line *line)
{
    const char *cursor = line->text + line->cursor;
    const char *start = line->text;
    /* The cursor may lie on a wide character. */
    const int32_t cursor_width = *cursor == '\0' ? 1 : 2;
    for (int32_t width = text_width(start) - text_width(cursor);
         start < cursor && width + cursor_width > writer_room(writer);) {
        width -= text_character_width(text_next(&start));
    }
    put_run(writer, PEN_PLAIN, start, cursor);
    put_character(writer, (struct pen){INK_DEFAULT, STYLE_REVERSE},
                  *cursor != '\0' ? text_next(&cursor) : ' ');
    put_run(writer, PEN_PLAIN, cursor, cursor + strlen(cursor));
}
