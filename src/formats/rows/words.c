/* Splits text in which blanks and commas separate, and a row is a line: typed rows, what R or
 * pandas prints, and the body of a Fractint entry. Arrays in brackets are left to source/. */
#include "frond/formats/rows/stages.h"

#include "frond/base/ascii.h"
#include "frond/base/text.h"

#include <string.h>

struct scanner {
    const char *at;
    line_number line;
    struct sheet *sheet;
    bool line_has_points; /* If so, its commas cannot be decimal ones. */
    bool after_comma;
    size_t run; /* How many numbers the open row ends with. */
};

static void end_row(struct scanner *scanner)
{
    sheet_end_row(scanner->sheet);
    scanner->after_comma = false;
    scanner->run = 0;
}

static void start_line(struct scanner *scanner)
{
    const struct span numbers = {scanner->at, scanner->at + strcspn(scanner->at, ";#\n")};
    scanner->line_has_points = span_holds_decimal(numbers);
    end_row(scanner);
}

/* The end of the word that starts here. It takes in the colons of 12:30:45, so that a time in a
 * title is not three numbers, and the comma of R's [1,] and [,1]. */
static const char *word_end(const char *start)
{
    const char *at = start;
    for (; *at != '\0' && span_blank_size(at) == 0; at++) {
        const bool in_time =
            at > start && *at == ':' && ascii_is_digit(at[-1]) && ascii_is_digit(at[1]);
        const bool in_index = at > start && *at == ',' && (at[-1] == '[' || at[1] == ']');
        if (span_is_one_of(*at, "\n,;:=|") && !in_time && !in_index) {
            break;
        }
    }
    return at;
}

/* The next word, with any decimal comma in it. In "0,85 0,04" the commas are decimal; in "0,0,0"
 * and beside any 0.16 they separate. */
static struct span next_word(const struct scanner *scanner)
{
    const struct span word = {scanner->at, word_end(scanner->at)};
    if (!scanner->line_has_points && !scanner->after_comma && span_starts_number(word.start) &&
        *word.end == ',' && ascii_is_digit(word.end[1])) {
        const char *end = word_end(word.end + 1);
        return (struct span){word.start, *end != ',' ? end : word.end};
    }
    return word;
}

/* True if a word follows a whole map, and so starts its description, which runs to the line's end.
 * "2nd" is a word. */
static bool starts_description(const struct scanner *scanner)
{
    const char *ending = scanner->at + strspn(scanner->at, "0123456789");
    const bool is_word = !span_starts_number(scanner->at) ||
                         (ascii_is_alpha(ending[0]) && ascii_is_alpha(ending[1]));
    return is_word && scanner->run >= AFFINE_COLUMNS;
}

static void scan_field(struct scanner *scanner)
{
    const char *close = *scanner->at == '"' ? sheet_closing_quote(scanner->at) : NULL;
    const struct field *field = NULL;
    if (close != NULL && span_count_line_feeds((struct span){scanner->at, close}) == 0) {
        field = sheet_add_quoted(scanner->sheet, scanner->at, close, scanner->line);
        scanner->at = close + 1;
    } else {
        const struct span text =
            starts_description(scanner) ? span_line(scanner->at) : next_word(scanner);
        field = sheet_add_field(scanner->sheet, span_trim(text), scanner->line);
        scanner->at = text.end;
    }
    scanner->run = field->kind == FIELD_NUMBER ? scanner->run + 1 : 0;
    scanner->after_comma = false;
}

static void scan_comma(struct scanner *scanner)
{
    if (scanner->after_comma && scanner->sheet->row_is_open) {
        sheet_add_field(scanner->sheet, span_of(""), scanner->line);
        scanner->run = 0;
    }
    scanner->after_comma = true;
    scanner->at++;
}

static void scan_comment(struct scanner *scanner, size_t marker_size)
{
    const struct span comment = span_line(scanner->at + marker_size);
    sheet_add_comment(scanner->sheet, comment, scanner->line);
    scanner->at = comment.end;
}

static void scan_block_comment(struct scanner *scanner)
{
    struct span comment = {scanner->at + 2, scanner->at + 2};
    while (*comment.end != '\0' && !text_starts_with(comment.end, "*/")) {
        comment.end++;
    }
    if (*comment.end == '\0') {
        scanner->sheet->unclosed_line = scanner->line;
    }
    sheet_add_comment(scanner->sheet, comment, scanner->line);
    scanner->line += span_count_line_feeds(comment);
    scanner->at = *comment.end == '\0' ? comment.end : comment.end + 2;
}

/* A semicolon ends a row if another map, or a comment's own mark, follows it. Otherwise it starts a
 * comment. */
static void scan_semicolon(struct scanner *scanner)
{
    const struct span rest = {scanner->at + 1, scanner->at + 1 + strcspn(scanner->at + 1, ";\n")};
    const bool may_end_row = scanner->sheet->row_is_open && !scanner->sheet->only_maps;
    if (may_end_row && span_is_one_of(*span_trim(rest).start, "%")) {
        scanner->at++;
    } else if (may_end_row && span_count_numbers(rest) >= SPAN_NUMBERS_IN_A_MAP) {
        end_row(scanner);
        scanner->at++;
    } else {
        scan_comment(scanner, 1);
    }
}

static void scan_next(struct scanner *scanner)
{
    const char *at = scanner->at;
    if (*at == '\n') {
        scanner->at++;
        scanner->line++;
        start_line(scanner);
    } else if (span_blank_size(at) > 0) {
        scanner->at += span_blank_size(at);
    } else if (span_is_one_of(*at, ":=|")) {
        scanner->at++;
    } else if (*at == ',') {
        scan_comma(scanner);
    } else if (*at == ';') {
        scan_semicolon(scanner);
    } else if (*at == '%' || (*at == '#' && !span_starts_spreadsheet_error(at))) {
        scan_comment(scanner, 1);
    } else if (text_starts_with(at, "//")) {
        scan_comment(scanner, 2);
    } else if (text_starts_with(at, "/*")) {
        scan_block_comment(scanner);
    } else {
        scan_field(scanner);
    }
}

void words_split(const char *text, line_number line, struct sheet *sheet)
{
    struct scanner scanner = {.at = text, .line = line, .sheet = sheet};
    start_line(&scanner);
    while (*scanner.at != '\0' && !sheet_is_full(sheet)) {
        scan_next(&scanner);
    }
    end_row(&scanner);
}
