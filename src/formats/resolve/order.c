/* The meaning of the columns, where that is not the one in which they were read. */
#include "frond/formats/resolve/resolve.h"

#include "frond/base/ascii.h"
#include "frond/ifs/check.h"
#include "frond/ifs/preset.h"

#include <math.h>
#include <string.h>

/* How much rounder the maps must be in another order, for that alone to cast doubt. */
static const double TELLING_ROUNDNESS = 0.15;

static enum column column_of(char letter)
{
    return (enum column)(strchr(COLUMN_LETTERS, ascii_lower(letter)) - COLUMN_LETTERS);
}

/* Moves the numbers that were read as the letters of `from` to those of `to`. A p stays where it is
 * unless both name it. Returns true if anything moves. */
static bool reorder(struct table *table, const char *from, const char *to)
{
    const bool moves_p = strpbrk(from, "pP") != NULL && strpbrk(to, "pP") != NULL;
    bool moves = false;
    for (struct map *map = table->maps; map < table->maps + table->count; map++) {
        const struct map before = *map;
        for (const char *source = from, *target = to; *source != '\0' && *target != '\0';) {
            const bool skips_source = !moves_p && column_of(*source) == COLUMN_P;
            const bool skips_target = !moves_p && column_of(*target) == COLUMN_P;
            if (!skips_source && !skips_target) {
                map_set(map, column_of(*target), map_get(&before, column_of(*source)));
                moves = moves || column_of(*target) != column_of(*source);
            }
            source += skips_source || !skips_target;
            target += skips_target || !skips_source;
        }
    }
    return moves;
}

static void read_as(struct table *table, const char *written, const char *order)
{
    const bool is_shape = strcmp(order, ORDER_SHAPE) == 0;
    reorder(table, written, is_shape ? "abcdef" : order);
    for (struct map *map = table->maps; is_shape && map < table->maps + table->count; map++) {
        affine_set_polar(&map->affine, (struct polar){map->affine.a, map->affine.b, map->affine.c,
                                                      map->affine.d});
    }
}

/* Applies the order that the user or the text states. The user's comes first, unless the text names
 * its columns. Then a header of scales and angles; then the letters that a row is unpacked into,
 * and the roles that a formula gives them. */
static void apply_stated_order(struct candidate *candidate, struct column_choice choice,
                               const struct hints *hints)
{
    struct table *table = &candidate->table;
    const line_number line = candidate->lines[0];
    const enum order_source source = candidate->order;
    const bool is_placed = source == ORDER_ASSUMED || source == ORDER_MATRIX;
    if (choice.order != NULL && (choice.ignores_header || is_placed)) {
        read_as(table, candidate->written, choice.order);
        candidate->order = ORDER_CERTAIN;
        return;
    }
    if (source == ORDER_ASSUMED && candidate->form != NULL && hints->unpacking[0] != '\0' &&
        reorder(table, candidate->written, hints->unpacking)) {
        diagnostic_add(&candidate->note, line, "the columns were read as the text names them, %s",
                       hints->unpacking);
        candidate->order = ORDER_CERTAIN;
    }
    const bool obeys_formula = hints->formula[0] != '\0' && !candidate->is_from_frond &&
                               source != ORDER_MATRIX &&
                               (source == ORDER_ASSUMED || hints->formula_has_letters);
    if (source == ORDER_POLAR) {
        read_as(table, "abcdef", ORDER_SHAPE);
        diagnostic_add(&candidate->note, line,
                       "the columns were read as scales and angles, in degrees");
    } else if (obeys_formula && reorder(table, "abcdef", hints->formula)) {
        diagnostic_add(&candidate->note, line, "the columns were read as the formula has them, %s",
                       hints->formula);
        candidate->order = ORDER_CERTAIN;
    }
    struct table nothing = {.count = 1};
    if (choice.order != NULL && (strcmp(choice.order, ORDER_SHAPE) == 0
                                     ? source != ORDER_POLAR
                                     : reorder(&nothing, candidate->written, choice.order))) {
        diagnostic_add(&candidate->note, line,
                       "the file names its columns, so --columns was passed over; --ignore-header "
                       "lets it win");
    }
}

/* How well the numbers fit one order, the most telling first. */
struct merit {
    const struct preset *preset; /* The preset that has these maps; or NULL. */
    bool settles;
    bool has_area;
    bool has_sound_p;
    double roundness; /* From 0 if the maps are flat to 1 if they keep shapes, as most nearly do. */
};

static bool has_maps_of(const struct table *table, const struct preset *preset)
{
    size_t found = 0;
    for (size_t i = 0; table->count == preset->count && i < table->count * table->count; i++) {
        const struct affine *own = &table->maps[i / table->count].affine;
        const struct affine *other = &preset->rows[i % table->count].affine;
        found += affine_equal(own, other);
    }
    return found == table->count;
}

/* Scores a table as it was read. Without `in_full`, it settles only if all its maps contract. */
static struct merit merit_of(const struct table *read, bool has_p, bool in_full)
{
    struct table table;
    struct fault ignored;
    struct merit merit = {.settles = true, .has_sound_p = true};
    table_copy(&table, read);
    for (struct map *map = table.maps; map < table.maps + table.count; map++) {
        const struct affine_shape shape = affine_shape(&map->affine);
        merit.roundness +=
            shape.most > 0 && shape.most < 1 ? shape.least / shape.most / (double)table.count : 0;
        merit.settles = merit.settles && affine_contracts(&map->affine);
        merit.has_area = merit.has_area || shape.least > shape.most * 1e-9;
        merit.has_sound_p = merit.has_sound_p && map->p >= 0;
        map->p = has_p ? fmax(map->p, 0) : 1;
    }
    merit.settles = merit.settles || (in_full && table_check(&table, &ignored));
    for (size_t i = preset_count(); i-- > 0;) {
        merit.preset = has_maps_of(&table, preset_at(i)) ? preset_at(i) : merit.preset;
    }
    return merit;
}

/* Lists the common orders that fit the numbers better, and returns the merit of the best. */
static struct merit find_better_orders(struct candidate *candidate, struct merit own)
{
    static const char *const orders[2][MOST_BETTER_ORDERS] = {
        {"abecdf", "acbdef", ORDER_SHAPE}, {"abecdfp", "acbdefp", ORDER_SHAPE, "pabcdef"}};
    const bool has_p = strchr(candidate->written, 'p') != NULL;
    const bool is_assumed = candidate->order == ORDER_ASSUMED;
    const char **better_orders = candidate->better_orders;
    struct merit best = own;
    for (size_t i = 0; i < MOST_BETTER_ORDERS && orders[has_p][i] != NULL; i++) {
        const char *order = orders[has_p][i];
        struct table table;
        table_copy(&table, &candidate->table);
        read_as(&table, candidate->written, order);
        const struct merit merit = merit_of(&table, has_p, false);
        const bool is_sound = merit.settles && merit.has_area && merit.has_sound_p &&
                              candidate->order != ORDER_MATRIX;
        const bool is_rounder =
            i == 0 && is_assumed && merit.roundness > own.roundness + TELLING_ROUNDNESS;
        if (merit.preset != NULL || is_rounder ||
            (is_sound && (!own.settles || (!own.has_area && is_assumed)))) {
            const bool leads =
                candidate->better_order_count == 0 ||
                (best.preset == NULL && (merit.preset != NULL || merit.roundness > best.roundness));
            better_orders[candidate->better_order_count++] = leads ? better_orders[0] : order;
            better_orders[0] = leads ? order : better_orders[0];
            best = leads ? merit : best;
        }
    }
    return best;
}

/* Rows in a program may be anything, such as corners and their colours. With no formula and no p to
 * show that they are maps, they must at least all contract. */
static void doubt_unexplained_rows(struct candidate *candidate)
{
    const struct table *table = &candidate->table;
    for (size_t i = 0; candidate->order == ORDER_ASSUMED && candidate->weights == WEIGHTS_NONE &&
                       i < table->count;
         i++) {
        if (!affine_contracts(&table->maps[i].affine)) {
            diagnostic_add(&candidate->order_doubt, candidate->lines[i],
                           "this row does not contract, so these numbers may be no maps, or in "
                           "another order than a b c d e f; see --columns");
            return;
        }
    }
}

/* Doubts the order if another fits better. Within a program, an order that gives a preset's maps is
 * taken, unless the maps keep their shapes as they are: then they may well be its mirror image.
 * Elsewhere that order is only named. */
static void doubt_order(struct candidate *candidate, const struct hints *hints)
{
    const line_number line = candidate->lines[0];
    const struct merit own =
        merit_of(&candidate->table, strchr(candidate->written, 'p') != NULL, true);
    const struct merit best = own.preset == NULL ? find_better_orders(candidate, own) : own;
    const char *options =
        candidate->order == ORDER_NAMED ? "--ignore-header --columns" : "--columns";
    if (own.preset != NULL) {
        candidate->order_doubt = (struct diagnostic){0};
    } else if (best.preset != NULL && candidate->form != NULL && own.roundness < 0.999) {
        read_as(&candidate->table, candidate->written, candidate->better_orders[0]);
        diagnostic_add(&candidate->note, line,
                       "read as %s, which gives the numbers of %s; --columns overrules that",
                       candidate->better_orders[0], best.preset->name);
        candidate->order = ORDER_CERTAIN;
        candidate->better_order_count = 0;
    } else if (best.preset != NULL) {
        diagnostic_add(&candidate->order_doubt, line, "with %s %s these are the numbers of %s",
                       options, candidate->better_orders[0], best.preset->name);
    } else if (candidate->better_order_count > 0) {
        diagnostic_add(&candidate->order_doubt, line, "with %s %s %s", options,
                       candidate->better_orders[0],
                       !own.settles    ? "it settles"
                       : !own.has_area ? "the maps would not all be flat"
                                       : "the maps would keep their shapes better");
    } else if (candidate->form != NULL && hints->formula[0] == '\0') {
        hints_doubt_order(hints, candidate);
        doubt_unexplained_rows(candidate);
    }
}

void order_resolve(struct candidate *candidate, struct column_choice choice,
                   const struct hints *hints)
{
    if (candidate->order != ORDER_CERTAIN) {
        apply_stated_order(candidate, choice, hints);
    }
    if (candidate->order != ORDER_CERTAIN && candidate->order != ORDER_POLAR &&
        !candidate->is_from_frond && choice.order == NULL) {
        doubt_order(candidate, hints);
    }
    if (candidate->order == ORDER_CERTAIN) {
        candidate->order_doubt = (struct diagnostic){0};
    }
}
