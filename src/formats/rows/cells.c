/* Splits text whose cells one character separates: CSV, TSV and Markdown. */
#include "frond/formats/rows/stages.h"

#include "frond/base/text.h"

struct splitter {
    const char *at;
    line_number line;
    char separator;
    struct sheet *sheet;
};

static const char *skip_blanks(const struct splitter *splitter, const char *at)
{
    while (*at != splitter->separator && span_blank_size(at) > 0) {
        at += span_blank_size(at);
    }
    return at;
}

static bool ends_cell(const struct splitter *splitter, const char *at)
{
    return *at == splitter->separator || *at == '\n' || *at == '\0';
}

/* Takes a quoted cell, if one is next. It may hold line ends, but two stray quotes must not swallow
 * the maps between them. */
static bool take_quoted(struct splitter *splitter)
{
    const char *close = *splitter->at == '"' ? sheet_closing_quote(splitter->at) : NULL;
    if (close == NULL || !ends_cell(splitter, skip_blanks(splitter, close + 1))) {
        return false;
    }
    const struct span inside = {splitter->at, close};
    const line_number line_feeds = span_count_line_feeds(inside);
    if (line_feeds > 0 && span_count_numbers(inside) >= SPAN_NUMBERS_IN_A_MAP) {
        return false;
    }
    sheet_add_quoted(splitter->sheet, splitter->at, close, splitter->line);
    splitter->line += line_feeds;
    splitter->at = skip_blanks(splitter, close + 1);
    return true;
}

static bool starts_comment(const struct splitter *splitter, const char *at)
{
    return (*at == '#' && !span_starts_spreadsheet_error(at)) ||
           (*at == ';' && splitter->separator != ';') || text_starts_with(at, "//");
}

static void take_comment(struct splitter *splitter)
{
    const struct span comment = span_line(splitter->at + (*splitter->at == '/' ? 2 : 1));
    sheet_add_comment(splitter->sheet, comment, splitter->line);
    splitter->at = comment.end;
}

/* Takes an unquoted cell. A comment may follow a number and a space; elsewhere # and ; are text. */
static void take_plain(struct splitter *splitter)
{
    const char *start = splitter->at;
    const bool numeric = span_starts_number(start);
    bool commented = false;
    while (!commented && !ends_cell(splitter, splitter->at)) {
        splitter->at++;
        commented = numeric && splitter->at[-1] == ' ' && starts_comment(splitter, splitter->at);
    }
    sheet_add_field(splitter->sheet, span_trim((struct span){start, splitter->at}), splitter->line);
    if (commented) {
        take_comment(splitter);
    }
}

static void split_line(struct splitter *splitter)
{
    if (starts_comment(splitter, skip_blanks(splitter, splitter->at))) {
        splitter->at = skip_blanks(splitter, splitter->at);
        take_comment(splitter);
        return;
    }
    for (;; splitter->at++) {
        splitter->at = skip_blanks(splitter, splitter->at);
        if (!take_quoted(splitter)) {
            take_plain(splitter);
        }
        if (*splitter->at != splitter->separator || sheet_is_full(splitter->sheet)) {
            break;
        }
    }
    sheet_end_row(splitter->sheet);
}

void cells_split(const char *text, line_number line, char separator, struct sheet *sheet)
{
    struct splitter splitter = {.at = text, .line = line, .separator = separator, .sheet = sheet};
    sheet->has_cells = true;
    while (*splitter.at != '\0' && !sheet_is_full(sheet)) {
        if (*splitter.at == '\n') {
            splitter.at++;
            splitter.line++;
        } else {
            split_line(&splitter);
        }
    }
}
