/* Maps that are written as numbers in brackets, or as named values. The shapes of the blocks say
 * what they are. */
#include "frond/formats/source/stages.h"

#include <math.h>
#include <string.h>

enum {
    LINES_APART = 12,   /* Values or matrices farther apart than this do not belong together. */
    FORMULA_TOKENS = 8, /* From one equation of a formula to the other, at most. */
};

static struct token *cell(const struct block *block, size_t row, size_t column)
{
    return block
        ->cells[block->by_column ? column * block->rows + row : row * block->columns + column];
}

/* The cell at this place in reading order. */
static struct token *cell_at(const struct block *block, size_t place)
{
    return cell(block, place / block->columns, place % block->columns);
}

/* True for a block that is in no map yet, and is no list of probabilities. Such a list is one row
 * that is called p, or whose numbers are above 0 and sum or rise to 1. */
static bool is_available(const struct block *block)
{
    double sum = 0;
    bool rises = true;
    for (size_t i = 0; i < block_size(block); i++) {
        const double value = block->cells[i]->sum.constant;
        sum += value > 0 ? value : NAN;
        rises = rises && (i == 0 || value > block->cells[i - 1]->sum.constant);
    }
    const bool is_probabilities =
        fabs(sum - 1) < 1e-6 ||
        (rises && sum > 0 && block->cells[block_size(block) - 1]->sum.constant == 1);
    return !block->cells[0]->is_in_map &&
           !(block->rows == 1 &&
             (is_probabilities || names_column_use(block_name(block)) == USE_P));
}

static void put(struct found_map *map, size_t column, struct token *token)
{
    size_t used = 0;
    while (map->tokens[used] != NULL) {
        used++;
    }
    map->tokens[used] = token;
    map->values[column] = token->sum.constant;
}

/* A map with no numbers yet. If the block holds several, each is placed at its own first number. */
static struct found_map map_in(enum form form, const struct block *block, size_t from, size_t count)
{
    const bool is_all = count == block_size(block);
    return (struct found_map){
        form,
        AFFINE_COLUMNS,
        .first = is_all ? block->open : cell_at(block, from),
        .last = is_all ? block->close : cell_at(block, from + (block->by_column ? 0 : count - 1)),
        .letters = "abcdef",
        .receiver = token_word(block->open - 1)};
}

/* True if the token's operators are just these, outside its subscripts. */
static bool has_signs(const struct token *token, const char *signs)
{
    int32_t depth = 0;
    for (const char *at = token->text.start; at < token->text.end; at++) {
        depth += (*at == '[') - (*at == ']');
        if (depth == 0 && span_is_one_of(*at, "+-*/") && *at != *signs++) {
            return false;
        }
    }
    return token->sum.is_nonlinear && *signs == '\0';
}

/* True if the program's formula runs a x + b y, then c x + d y + f: its maps may have no e. */
static bool formula_lacks_e(const struct tokens *tokens)
{
    size_t first = 0;
    for (size_t i = 1; i < tokens->count; i++) {
        if (first > 0 && i - first <= FORMULA_TOKENS && has_signs(&tokens->items[i], "*+*+")) {
            return true;
        }
        first = has_signs(&tokens->items[i], "*+*") ? i : first;
    }
    return false;
}

/* How many numbers make a map in this block: a row's, or a seventh or a sixth part of one long
 * row's. 0 if it holds no such maps. */
static size_t map_width(const struct block *block, bool lacks_e)
{
    const size_t width = block->columns;
    const bool sevens = width % COLUMN_COUNT == 0;
    if (width == AFFINE_COLUMNS || width == COLUMN_COUNT ||
        (lacks_e && width == AFFINE_COLUMNS - 1)) {
        return width;
    }
    return block->rows > 1 || sevens == (width % AFFINE_COLUMNS == 0) ? 0
           : sevens                                                   ? COLUMN_COUNT
                                                                      : AFFINE_COLUMNS;
}

/* True if the fifth number is 0 in every row of six. It is then e, though the formula has none. */
static bool has_zero_e(const struct program *program)
{
    bool is_zero = true;
    for (const struct block *block = program->blocks;
         block < program->blocks + program->block_count; block++) {
        for (size_t row = 0; block->columns == AFFINE_COLUMNS && row < block->rows; row++) {
            is_zero = is_zero && cell(block, row, COLUMN_E)->sum.constant == 0;
        }
    }
    return is_zero;
}

static void find_rows(struct program *program, bool lacks_e)
{
    const size_t widest_without_e = !lacks_e ? 0 : AFFINE_COLUMNS - (has_zero_e(program) ? 1 : 0);
    for (const struct block *block = program->blocks;
         block < program->blocks + program->block_count; block++) {
        const size_t width = is_available(block) ? map_width(block, lacks_e) : 0;
        for (size_t from = 0; width > 0 && from < block_size(block); from += width) {
            struct found_map map = map_in(FORM_ROWS, block, from, width);
            const size_t skipped = width <= widest_without_e ? 1 : 0;
            map.count = width + skipped;
            for (size_t i = 0; i < width; i++) {
                put(&map, i < COLUMN_E ? i : i + skipped, cell_at(block, from + i));
            }
            maps_add(program, map);
        }
    }
}

static void add_columns(struct program *program, const struct block *const named[], bool lacks_e)
{
    bool is_complete = named[COLUMN_A] != NULL;
    for (enum column column = COLUMN_A; is_complete && column < COLUMN_P; column++) {
        is_complete = named[column] != NULL
                          ? block_size(named[column]) == block_size(named[COLUMN_A])
                          : column == COLUMN_E && lacks_e;
    }
    for (size_t i = 0; is_complete && i < block_size(named[COLUMN_A]); i++) {
        struct found_map map = map_in(FORM_LISTS, named[COLUMN_A], i, 1);
        for (enum column column = COLUMN_A; column < COLUMN_P; column++) {
            if (named[column] != NULL) {
                put(&map, column, named[column]->cells[i]);
            }
        }
        maps_add(program, map);
    }
}

/* Finds tables that have a list for each of a to f. The next starts where one of those comes
 * again. */
static void find_columns(struct program *program, bool lacks_e)
{
    const struct block *named[USE_NONE + 1] = {0};
    for (const struct block *block = program->blocks;
         block < program->blocks + program->block_count; block++) {
        const enum column_use use = names_column_use(block_name(block));
        if (use < USE_P && named[use] != NULL) {
            add_columns(program, named, lacks_e);
            memset(named, 0, sizeof named);
        }
        named[use] = block;
    }
    add_columns(program, named, lacks_e);
}

/* Adds the map that has been gathered, and starts another. Four letters or more were meant as a
 * map, and the audit refuses one that lacks the rest. */
static void end_named_map(struct program *program, struct found_map *map, bool lacks_e)
{
    static const char *const lacks[] = {"a", "b", "c", "d", "e", "f"};
    for (enum column column = COLUMN_A; column < COLUMN_P && map->lacks == NULL; column++) {
        const bool is_there =
            strchr(map->letters, COLUMN_LETTERS[column]) != NULL || (column == COLUMN_E && lacks_e);
        map->lacks = is_there ? NULL : lacks[column];
    }
    if (strlen(map->letters) < AFFINE_COLUMNS && map->lacks == NULL) {
        memcpy(map->letters, "abcdef", sizeof "abcdef");
    }
    if (strlen(map->letters) >= 4) {
        maps_add(program, *map);
    }
    *map = (struct found_map){.form = FORM_NAMED, .count = AFFINE_COLUMNS};
}

/* Finds maps such as a = 0.85; b = 0.04, or "a": 0.85. A map ends where a letter comes again, or
 * with its bracket. A deeper bracket, such as a colour's, has letters of its own. */
static void find_named_values(struct program *program, bool lacks_e)
{
    struct found_map map = {.form = FORM_NAMED, .count = AFFINE_COLUMNS};
    for (struct token *value = program->tokens.items + 1; value->kind != TOKEN_EDGE; value++) {
        if (map.first != NULL &&
            (value->depth < map.first->depth || value->line > map.last->line + LINES_APART)) {
            end_named_map(program, &map, lacks_e);
        }
        const struct token *key =
            token_is_number(value) && value[-1].kind != TOKEN_UPDATE ? token_key(value) : NULL;
        const enum column_use use = key != NULL ? names_column_use(token_word(key)) : USE_NONE;
        const bool runs_on = value[1].line == value->line &&
                             (value[1].kind == TOKEN_OPEN || token_is_sign(value + 1, "+-*/^") ||
                              (value[1].kind == TOKEN_VALUE && value[2].kind != TOKEN_ASSIGN &&
                               value[2].kind != TOKEN_COLON));
        const bool is_deeper = map.first != NULL && value->depth > map.first->depth;
        if (use >= USE_P || runs_on || (is_deeper && strlen(map.letters) >= 4)) {
            continue;
        }
        if (strchr(map.letters, COLUMN_LETTERS[use]) != NULL || is_deeper) {
            end_named_map(program, &map, lacks_e);
        }
        map.first = map.first != NULL ? map.first : value - 2;
        map.last = value;
        map.letters[strlen(map.letters)] = COLUMN_LETTERS[use];
        put(&map, use, value);
    }
    end_named_map(program, &map, lacks_e);
}

/* Adds a block as one map. `places` are those of a to f in the block's reading order. */
static void add_placed(struct program *program, enum form form, const struct block *block,
                       const size_t places[AFFINE_COLUMNS])
{
    struct found_map map = map_in(form, block, 0, block_size(block));
    for (size_t i = 0; i < AFFINE_COLUMNS; i++) {
        put(&map, i, cell_at(block, places[i]));
    }
    maps_add(program, map);
}

/* Finds matrices that include the offset: 2x3, or 3x3 with it in the last column or the last
 * row. */
static void find_whole_matrices(struct program *program)
{
    static const size_t upright[] = {0, 1, 3, 4, 2, 5};
    static const size_t turned[] = {0, 3, 1, 4, 6, 7};
    for (const struct block *block = program->blocks;
         block < program->blocks + program->block_count; block++) {
        const bool is_square =
            block_size(block) == 9 && block->rows <= 3 && cell_at(block, 8)->sum.constant == 1;
        const bool ends_in_row = is_square && cell_at(block, 6)->sum.constant == 0 &&
                                 cell_at(block, 7)->sum.constant == 0;
        const bool ends_in_column = is_square && cell_at(block, 2)->sum.constant == 0 &&
                                    cell_at(block, 5)->sum.constant == 0;
        if (!block->cells[0]->is_in_map &&
            (block_has_shape(block, 2, 3) || ends_in_row || ends_in_column)) {
            add_placed(program, FORM_MATRICES, block,
                       ends_in_column && !ends_in_row ? turned : upright);
            for (size_t i = 0; i < block_size(block); i++) {
                block->cells[i]->is_explained = !block->cells[i]->is_in_map;
            }
        }
    }
}

/* Finds a block of rows a b e that is followed by one of rows c d f. Unless they are named for x
 * and y, two short ones are more likely two whole matrices. */
static void find_x_and_y(struct program *program, bool only_named)
{
    static const enum column columns[2][3] = {{COLUMN_A, COLUMN_B, COLUMN_E},
                                              {COLUMN_C, COLUMN_D, COLUMN_F}};
    for (const struct block *x = program->blocks; x + 1 < program->blocks + program->block_count;
         x++) {
        const bool is_named = names_coordinate(block_name(x)) == COORDINATE_X &&
                              names_coordinate(block_name(x + 1)) == COORDINATE_Y;
        const bool fits = (is_named || (x->rows > 2 && !only_named)) && x->columns == 3 &&
                          block_has_shape(x + 1, x->rows, 3) && !x->cells[0]->is_in_map &&
                          !x[1].cells[0]->is_in_map;
        for (size_t row = 0; fits && row < x->rows; row++) {
            struct found_map map = map_in(FORM_X_AND_Y, x, 3 * row, 3);
            for (size_t i = 0; i < AFFINE_COLUMNS; i++) {
                put(&map, columns[i / 3][i % 3], cell(x + i / 3, row, i % 3));
            }
            maps_add(program, map);
        }
    }
}

/* 2x2 matrices that have been met since the last vector, and wait for theirs. */
struct batch {
    size_t count;
    struct found_map maps[TABLE_MAX_MAPS + 1];
    bool has_paired;
    line_number lines_to_vector; /* From the last matrix that got a vector to that vector. */
};

static bool is_stem(const struct found_map *map)
{
    return map->values[COLUMN_A] * map->values[COLUMN_D] ==
           map->values[COLUMN_B] * map->values[COLUMN_C];
}

/* How many 2x2 matrices the block holds. Four numbers in a row that are all above 0 are more likely
 * probabilities or a colour, and no map has a large number. */
static size_t count_matrices(const struct block *block)
{
    bool all_positive = true;
    bool has_large = false;
    for (size_t i = 0; i < block_size(block); i++) {
        all_positive = all_positive && block->cells[i]->sum.constant > 0;
        has_large = has_large || fabs(block->cells[i]->sum.constant) > 2;
    }
    const bool is_unlikely =
        has_large || (block->rows == 1 && all_positive) || !is_available(block);
    return is_unlikely                    ? 0
           : block_has_shape(block, 2, 2) ? 1
           : block->columns == 4          ? block->rows
                                          : 0;
}

/* Adds the block's 2x2 matrices to the batch. Four numbers in R's c() run down the columns. */
static void add_matrices(struct batch *batch, const struct block *block)
{
    const bool is_flat_r =
        block->columns == 4 && span_is_among(token_word(block->cells[0] - 2), " c ");
    for (size_t from = 0; from < 4 * count_matrices(block) && batch->count <= TABLE_MAX_MAPS;
         from += 4) {
        struct found_map *map = &batch->maps[batch->count++];
        *map = map_in(FORM_VECTORS, block, from, 4);
        for (size_t i = 0; i < 4; i++) {
            put(map, i, cell_at(block, from + (is_flat_r ? i % 2 * 2 + i / 2 : i)));
        }
    }
}

/* Gives the matrices the vectors in these blocks, in turn. Where there is one vector too few, a
 * stem goes without. Returns how many blocks it took. */
static size_t end_batch(struct program *program, struct batch *batch, const struct block *blocks,
                        size_t vectors)
{
    const bool is_list = vectors > 0 && block_size(blocks) > 2;
    size_t used = 0;
    for (size_t i = 0; i < batch->count; i++) {
        struct found_map *map = &batch->maps[i];
        const bool goes_without = is_stem(map) && vectors - used < batch->count - i;
        if (!goes_without && vectors + 1 >= batch->count && used < vectors) {
            const struct block *block = is_list ? blocks : blocks + used;
            put(map, COLUMN_E, cell_at(block, is_list ? 2 * used : 0));
            put(map, COLUMN_F, cell_at(block, is_list ? 2 * used + 1 : 1));
            batch->has_paired = true;
            batch->lines_to_vector = block->open->line - map->last->line;
            map->last = vectors == 1 ? block->close : map->last;
            used++;
        } else if (!goes_without) {
            map->lacks = "vector";
        }
        maps_add(program, *map);
    }
    batch->count = 0;
    return is_list ? 1 : used;
}

/* How many vectors for the batch start at this block: the rows of one list, or blocks that are
 * written alike. With just two matrices, their list of vectors is 2x2 as well. */
static size_t count_vectors(const struct program *program, const struct batch *batch,
                            const struct block *first)
{
    if (batch->count == 0 || first->cells[0]->is_in_map) {
        return 0;
    }
    const struct found_map *last = &batch->maps[batch->count - 1];
    if (block_has_shape(first, batch->count, 2) && batch->count > 1) {
        return batch->count > 2 || first->open->depth != first[-1].open->depth ||
                       block_size(first - 1) > 4
                   ? batch->count
                   : 0;
    }
    /* A stem may have no vector, and must not take some later one for its own. */
    const bool is_far = first->open->line > last->last->line + (is_stem(last) && batch->has_paired
                                                                    ? batch->lines_to_vector
                                                                    : NEAR_LINES);
    size_t count = 0;
    while (first + count < program->blocks + program->block_count && count < batch->count &&
           block_size(first + count) == 2 && first[count].open[-1].kind == first->open[-1].kind) {
        count++;
    }
    return batch->count == 1 && is_far ? 0 : count;
}

/* Pairs 2x2 matrices with vectors. Each matrix is followed by its vector, or all the vectors follow
 * the last matrix. Three rows of two are a matrix over its vector. */
static void find_matrices_and_vectors(struct program *program)
{
    struct batch batch = {0};
    for (size_t i = 0; i < program->block_count; i++) {
        const struct block *block = &program->blocks[i];
        if (batch.count > 0 && count_matrices(block) > 0 &&
            block->open->line > batch.maps[batch.count - 1].last->line + LINES_APART) {
            end_batch(program, &batch, NULL, 0);
        }
        const size_t vectors = count_vectors(program, &batch, block);
        if (vectors > 0 && vectors + 1 >= batch.count) {
            const size_t taken = end_batch(program, &batch, block, vectors);
            i += MAXIMUM(taken, 1) - 1;
        } else if (block_has_shape(block, 3, 2) && !block->cells[0]->is_in_map) {
            add_placed(program, FORM_VECTORS, block, (const size_t[]){0, 1, 2, 3, 4, 5});
        } else {
            add_matrices(&batch, block);
        }
    }
    end_batch(program, &batch, NULL, 0);
}

void arrays_find(struct program *program)
{
    const bool lacks_e = formula_lacks_e(&program->tokens);
    find_columns(program, lacks_e);
    find_named_values(program, lacks_e);
    find_rows(program, lacks_e);
    find_x_and_y(program, true);
    find_whole_matrices(program);
    find_x_and_y(program, false);
    find_matrices_and_vectors(program);
}
