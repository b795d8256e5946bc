#include "frond/io/split.h"

#include "frond/io/cells.h"
#include "frond/io/header.h"
#include "frond/io/words.h"

#include <string.h>

/* How much a sheet looks like a table, most telling first. */
struct merit {
    size_t maps;
    bool has_header;
    size_t numbers; /* In those maps; or, if there are none, side by side in any row. */
};

/* Seven cells with a hole in them must not pass for six words. */
static size_t count_map_cells(const struct row *row)
{
    const bool has_hole = row->count == COLUMN_COUNT && row_count_kind(row, FIELD_EMPTY) == 1 &&
                          row_count_kind(row, FIELD_NUMBER) == SHEET_AFFINE_COLUMNS;
    const size_t run = row_longest_run(row).length;
    return has_hole && run < SHEET_AFFINE_COLUMNS ? COLUMN_COUNT : run;
}

static struct merit judge(const struct sheet *sheet)
{
    struct merit merit = {0};
    size_t in_short_rows = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        const size_t run = count_map_cells(&sheet->rows[i]);
        if (run >= SHEET_AFFINE_COLUMNS) {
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

/* Cells say more than words do, so they win a tie. */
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

void split_text(const char *text, struct sheet *sheet)
{
    words_split(text, 1, sheet);
    for (const char *separator = ",|;\t"; *separator != '\0'; separator++) {
        if (strchr(text, *separator) == NULL) {
            continue;
        }
        struct sheet cells = {0};
        cells_split(text, *separator, &cells);
        if (cells_win(judge(&cells), judge(sheet))) {
            sheet_free(sheet);
            *sheet = cells;
        } else {
            sheet_free(&cells);
        }
    }
}
