#include "frond/formats/rows/rows.h"

#include "frond/base/memory.h"
#include "frond/base/text.h"
#include "frond/formats/rows/stages.h"

#include <stdlib.h>
#include <string.h>

#define OWN_HEADER "a,b,c,d,e,f,p,label,table"

/* How much a sheet looks like a table, most telling first. */
struct merit {
    size_t maps;
    bool has_header;
    size_t numbers; /* In those maps; or, if there are none, side by side in any row. */
};

/* The length of the row's run of numbers; but seven cells with a hole in them count as seven, so as
 * not to pass for six words. */
static size_t count_map_cells(const struct row *row)
{
    const bool has_hole = row->count == COLUMN_COUNT && row_count_kind(row, FIELD_EMPTY) == 1 &&
                          row_count_kind(row, FIELD_NUMBER) == AFFINE_COLUMNS;
    const size_t run = row_longest_run(row).length;
    return has_hole && run < AFFINE_COLUMNS ? COLUMN_COUNT : run;
}

static struct merit merit_of(const struct sheet *sheet)
{
    struct merit merit = {0};
    size_t in_short_rows = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        const size_t run = count_map_cells(&sheet->rows[i]);
        if (run >= AFFINE_COLUMNS) {
            merit.maps++;
            merit.numbers += run < COLUMN_COUNT ? run : COLUMN_COUNT;
        } else if (run > 1) {
            in_short_rows += run;
        } else if (sheet->has_cells && header_is_meant(&sheet->rows[i], true)) {
            merit.has_header = true;
        }
    }
    merit.numbers = merit.maps > 0 ? merit.numbers : in_short_rows;
    return merit;
}

/* True if splitting into cells does better than the best so far. Cells say more than words do, so
 * they win a tie. */
static bool cells_win(struct merit cells, struct merit best)
{
    if (cells.maps != best.maps) {
        return cells.maps > best.maps;
    }
    if (cells.has_header != best.has_header) {
        return cells.has_header;
    }
    return cells.numbers > 0 && cells.numbers >= best.numbers;
}

/* A spreadsheet that holds each row in one cell saves it within quotes. Returns the text without
 * those, for the caller to free. */
static char *unquote_rows(const char *text)
{
    struct memory_stream plain;
    memory_stream_open(&plain);
    for (const char *at = text; *at != '\0';) {
        const struct span line = span_line(at);
        const struct span row = span_trim(line);
        const bool is_quoted = *row.start == '"' && span_length(row) > 1 &&
                               sheet_closing_quote(row.start) == row.end - 1;
        for (at = is_quoted ? row.start + 1 : line.start; at < (is_quoted ? row.end - 1 : line.end);
             at++) {
            fputc(*at, plain.file);
            at += is_quoted && *at == '"';
        }
        at = line.end + (*line.end == '\n');
        fputc('\n', plain.file);
    }
    memory_stream_close(&plain);
    return plain.bytes;
}

bool rows_read_sheet(struct sheet *sheet, bool p_is_first, struct candidate *candidate)
{
    struct body body;
    const bool is_polar = header_rename_polar(sheet);
    bool valid =
        !sheet_is_full(sheet) ||
        candidate_refuse_too_many(row_line(&sheet->rows[sheet->count - 1]), &candidate->fault);
    valid =
        valid && (sheet->unclosed_line == 0 ||
                  REFUSE(&candidate->fault, sheet->unclosed_line,
                         "a bracket or comment opens here and never closes; is the end missing?"));
    valid = valid && reshape_turn(sheet, candidate) && body_find(sheet, &body, candidate) &&
            columns_read(sheet, &body, p_is_first, candidate);
    candidate->order = is_polar ? ORDER_POLAR : candidate->order;
    candidate->is_refused = !valid;
    sheet_free(sheet);
    return valid;
}

bool rows_is_own_csv(const char *text)
{
    return text_starts_with(text, OWN_HEADER) && span_is_one_of(text[strlen(OWN_HEADER)], "\r\n");
}

bool rows_read(const char *text, line_number line, bool p_is_first, struct candidate *candidate)
{
    char *plain = unquote_rows(text);
    struct sheet sheet = {0};
    words_split(plain, line, &sheet);
    for (const char *separator = ",|;\t"; *separator != '\0'; separator++) {
        if (strchr(plain, *separator) == NULL) {
            continue;
        }
        struct sheet cells = {0};
        cells_split(plain, line, *separator, &cells);
        const bool wins = cells_win(merit_of(&cells), merit_of(&sheet));
        sheet_free(wins ? &sheet : &cells);
        sheet = wins ? cells : sheet;
    }
    free(plain);
    return rows_read_sheet(&sheet, p_is_first, candidate);
}

/* Writes a quoted cell. An apostrophe in front keeps a spreadsheet from running it as a formula. */
static void write_csv_text(FILE *out, const char *text)
{
    fputs(span_is_one_of(*span_skip_space(text), "=+-@'") ? "\"'" : "\"", out);
    for (; *text != '\0'; text++) {
        fprintf(out, *text == '"' ? "\"%c" : "%c", *text);
    }
    fputc('"', out);
}

void rows_write_csv(FILE *out, const struct table *table)
{
    fputs(OWN_HEADER "\n", out);
    for (size_t i = 0; i < table->count; i++) {
        for (enum column column = COLUMN_A; column < COLUMN_COUNT; column++) {
            fprintf(out, "%s,", number_exact(map_get(&table->maps[i], column)).text);
        }
        write_csv_text(out, table->maps[i].label);
        fputc(',', out);
        write_csv_text(out, table->name);
        fputc('\n', out);
    }
}
