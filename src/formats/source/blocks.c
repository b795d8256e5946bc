/* Numbers in brackets, whatever the language. */
#include "frond/formats/source/stages.h"

#include "frond/base/memory.h"

enum { WIDEST_MATRIX = 4 }; /* A longer row is a map by itself, and is merged with no other. */

bool block_has_shape(const struct block *block, size_t rows, size_t columns)
{
    return block->rows == rows && block->columns == columns;
}

size_t block_size(const struct block *block)
{
    return block->rows * block->columns;
}

/* Goes back over the functions and types that wrap the bracket, as in a = np.array([...]). */
struct span block_name(const struct block *block)
{
    const struct token *token = block->open;
    for (; token[-1].kind != TOKEN_EDGE && block->open - token < 6 && token_key(token) == NULL;
         token--) {
        if (token[-1].kind >= TOKEN_CLOSE && token[-1].kind != TOKEN_OTHER &&
            !token_is_sign(token - 1, "]")) {
            break;
        }
    }
    const struct token *key = token->kind != TOKEN_EDGE ? token_key(token) : NULL;
    return token_word(key != NULL ? key
                      : token_parent(block->open)->kind == TOKEN_OPEN
                          ? token_parent(block->open) - 1
                          : block->open - 1);
}

/* True for what may stand among a bracket's numbers and be none of them: a separator, a label, a
 * named argument, or the point that a call takes before them, as in move(x, y, 0.85, ...). */
static bool is_filler(struct token *token, const struct token *open, size_t numbers_before)
{
    const bool is_argument = token[1].kind == TOKEN_ASSIGN || token[1].kind == TOKEN_COLON ||
                             token->kind == TOKEN_ASSIGN || token->kind == TOKEN_COLON ||
                             token_key(token) != NULL;
    const bool is_point = token_is_name(token) && numbers_before == 0 &&
                          token[1].kind == TOKEN_COMMA && token_is_sign(open, "(") &&
                          open->mate > 2 * AFFINE_COLUMNS;
    return is_argument || is_point || token->kind == TOKEN_TEXT || token->kind == TOKEN_ROW_END ||
           token_is_sign(token, "|\\$") || span_equal(token->text, span_of("...")) ||
           (token->kind == TOKEN_COMMA && token[-1].kind != TOKEN_COMMA && token != open + 1);
}

/* Adds a bracket as a block, if it holds only numbers and filler. Its rows end at semicolons, or
 * else with its lines if those are all as long. */
static void add_plain_block(struct program *program, struct token *open, struct token *close)
{
    struct block block = {open, close, &program->cells[program->cell_count], .rows = 1};
    size_t count = 0;
    size_t length = 0;
    bool is_even = true;
    bool has_row_ends = false;
    for (struct token *token = open + 1; token < close; token = token_next_sibling(token)) {
        if (is_filler(token, open, count)) {
            continue;
        }
        if (!token_is_number(token)) {
            return;
        }
        has_row_ends = has_row_ends || token[-1].kind == TOKEN_ROW_END;
        if (count > 0 &&
            (token[-1].kind == TOKEN_ROW_END || token->line > block.cells[count - 1]->line)) {
            is_even = is_even && (block.rows++ == 1 || length == block.columns);
            block.columns = length;
            length = 0;
        }
        block.cells[count++] = token;
        length++;
    }
    /* OCaml separates the items of a list with semicolons, so a long column is a row. */
    is_even = is_even && (block.rows == 1 || block_size(&block) == count);
    block.rows = is_even && (block.columns > 1 || (has_row_ends && count == 2)) ? block.rows : 1;
    block.columns = count / block.rows;
    if (count > 0 && (is_even || !has_row_ends)) {
        program->blocks[program->block_count++] = block;
        program->cell_count += count;
    }
}

/* True if only a separator and a constructor's name stand between two rows. */
static bool are_neighbours(const struct block *first, const struct block *second)
{
    const struct token *token = first->close + 1;
    token += token_is_separator(token);
    while (token < second->open && (token_is_name(token) || token_is_sign(token, "!#"))) {
        token++;
    }
    return token == second->open && first->open->depth == second->open->depth &&
           block_has_shape(second, 1, first->columns);
}

/* Merges the blocks from `first` on into a matrix, if they are short rows of one length in a
 * list. */
static void merge_rows(struct program *program, size_t first, struct token *open,
                       struct token *close)
{
    struct block *rows = &program->blocks[first];
    const size_t count = program->block_count - first;
    bool are_rows = count > 1 && rows->rows == 1 && rows->columns <= WIDEST_MATRIX &&
                    rows->open->depth == open->depth + 1;
    for (size_t i = 1; are_rows && i < count; i++) {
        are_rows = are_neighbours(&rows[i - 1], &rows[i]);
    }
    if (are_rows) {
        const bool by_column = span_is_among(token_word(open - 1), " cbind ");
        *rows = (struct block){open,
                               close,
                               rows->cells,
                               by_column ? rows->columns : count,
                               by_column ? count : rows->columns,
                               by_column};
        program->block_count = first + 1;
    }
}

/* Shapes the last block as R's matrix(c(...), 2) does: by column, unless it is told otherwise. */
static void shape_as_in_r(struct program *program, struct token *open, struct token *close)
{
    struct block *block = &program->blocks[program->block_count - 1];
    const size_t count = block_size(block);
    size_t rows = 0;
    *block = (struct block){open, close, block->cells, .by_column = true};
    for (struct token *token = open + 1; token < close; token = token_next_sibling(token)) {
        const struct span key = token_word(token_key(token) != NULL ? token_key(token) : open);
        const double size = token->sum.constant;
        if (span_is_among(key, " byrow ")) {
            block->by_column = !span_is_one_of(*token->text.start, "T1");
        } else if (token_is_number(token) && rows == 0 && size >= 1 && size <= (double)count) {
            rows = span_is_among(key, " ncol nc ") ? count / (size_t)size : (size_t)size;
        }
        token->is_explained = token_is_number(token);
    }
    block->rows = rows > 0 ? rows : count;
    block->columns = count / block->rows;
    program->block_count -= count % block->rows != 0;
}

/* Multiplies a bracket's numbers by a factor beside it, as in 0.5*[1 0; 0 1] and array(...)/3. */
static void apply_scale(const struct program *program, struct token **cells, struct token *open,
                        struct token *close)
{
    struct token *before = open - 1;
    struct token *after = close + 1;
    double factor = 1;
    if (before->kind == TOKEN_VALUE && before->sum.count == 1 && !before->sum.is_nonlinear) {
        factor = before->sum.terms[0].factor;
    } else if (before->kind == TOKEN_OTHER && token_is_sign(before, "*") &&
               token_is_number(before - 1)) {
        factor = before[-1].sum.constant;
        before[-1].is_explained = true;
    }
    if (after->kind == TOKEN_OTHER && token_is_sign(after, "*/") && token_is_number(after + 1) &&
        after[1].sum.constant != 0) {
        factor = token_is_sign(after, "/") ? factor / after[1].sum.constant
                                           : factor * after[1].sum.constant;
        after->is_explained = after[1].is_explained = true;
    }
    for (; factor != 1 && cells < program->cells + program->cell_count; cells++) {
        (*cells)->sum.constant *= factor;
    }
}

void blocks_find(struct program *program)
{
    program->blocks = memory_zeroed(program->tokens.count / 2, sizeof *program->blocks);
    program->cells = memory_zeroed(program->tokens.count, sizeof(struct token *));
    for (struct token *close = program->tokens.items + 1; close->kind != TOKEN_EDGE; close++) {
        struct token *open = close + close->mate;
        size_t first = program->block_count;
        while (open < close && first > 0 && program->blocks[first - 1].open > open) {
            first--;
        }
        if (open >= close) {
            continue;
        }
        if (first == program->block_count) {
            add_plain_block(program, open, close);
        } else if (first + 1 == program->block_count &&
                   span_equal(token_word(open - 1), span_of("matrix")) &&
                   span_is_among(token_word(program->blocks[first].open - 1), " c ")) {
            shape_as_in_r(program, open, close);
        } else {
            merge_rows(program, first, open, close);
        }
        if (first < program->block_count) {
            apply_scale(program, program->blocks[first].cells, open, close);
        }
    }
    /* A lone number in brackets counts only as a row of a column, as in [[0], [1.6]]. */
    size_t kept = 0;
    for (size_t i = 0; i < program->block_count; i++) {
        program->blocks[kept] = program->blocks[i];
        kept += !block_has_shape(&program->blocks[i], 1, 1);
    }
    program->block_count = kept;
}
