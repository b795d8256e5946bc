#include "frond/chaos/thin.h"

#include "frond/base/memory.h"

#include <math.h>
#include <stdlib.h>

enum { KEPT_OF_A_LINE = 10, KEPT_OF_AN_AREA = 96 };

struct member {
    uint64_t place;
    size_t index;
    double weight;
};

/* A hash of where the patch lies: to the dot for a line, roughly for an area. */
static uint64_t place_of(const struct patch *patch)
{
    const struct bounds *seen = &patch->seen;
    const struct piece *piece = &patch->piece;
    const double step = patch->flat ? 1 : 16;
    const double sides[] = {seen->xmin, seen->xmax, seen->ymin, seen->ymax};
    const bool falls = piece->a * piece->c + piece->b * piece->d > 0;
    uint64_t place = patch->flat ? 1 + falls : 0;
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        place = random_at(place, (uint64_t)(int64_t)floor(sides[i] / step));
    }
    return place;
}

static int compare_members(const void *first, const void *second)
{
    const struct member *p = first;
    const struct member *q = second;
    if (p->place != q->place) {
        return p->place < q->place ? -1 : 1;
    }
    return (p->index > q->index) - (p->index < q->index);
}

/* Weighs each member by its density, relative to the densest. Returns the sum. */
static double weigh(const struct patch patches[], struct member group[], size_t count)
{
    double heaviest = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        const struct patch *patch = &patches[group[i].index];
        group[i].weight = patch->piece.log_share - log(patch->area);
        heaviest = fmax(heaviest, group[i].weight);
    }
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        group[i].weight = exp(group[i].weight - heaviest);
        sum += group[i].weight;
    }
    return sum;
}

/* Systematic sampling: a member survives when its chance carries `turn` past a whole number. Half
 * of each chance is even, since the densest pieces may yet turn out to miss the view. The survivors
 * are left with exactly the group's weight, or neighbouring groups would drift apart into stripes.
 */
static void draw_lots(struct patch patches[], struct member group[], size_t count, double kept,
                      double *turn)
{
    const double sum = weigh(patches, group, count);
    double surviving = 0;
    for (size_t i = 0; i < count; i++) {
        const double chance = fmin(1, kept * (group[i].weight / sum + 1 / (double)count) / 2);
        const bool survives = floor(*turn + chance) > floor(*turn);
        *turn += chance;
        patches[group[i].index].piece.log_share -= survives ? log(chance) : INFINITY;
        surviving += survives ? group[i].weight / chance : 0;
    }
    const double correction = surviving > 1e-100 ? log(sum / surviving) : 0;
    for (size_t i = 0; i < count; i++) {
        patches[group[i].index].piece.log_share += correction;
    }
}

static size_t group_size(const struct member members[], size_t count)
{
    size_t size = 1;
    while (size < count && members[size].place == members[0].place) {
        size++;
    }
    return size;
}

static void remove_losers(struct patches *patches)
{
    size_t kept = 0;
    for (size_t i = 0; i < patches->count; i++) {
        if (patches->items[i].piece.log_share > -INFINITY) {
            patches->items[kept++] = patches->items[i];
        }
    }
    patches->count = kept;
}

bool thin_patches(struct patches *patches, size_t most, bool hurried, random_stream stream)
{
    if (patches->count <= KEPT_OF_A_LINE) {
        return true;
    }
    struct member *members = memory_zeroed(patches->count, sizeof *members);
    size_t count = 0;
    for (size_t i = 0; i < patches->count; i++) {
        if (patches->items[i].size > 1) {
            members[count++] = (struct member){.place = place_of(&patches->items[i]), .index = i};
        }
    }
    qsort(members, count, sizeof *members, compare_members);
    size_t groups = 0;
    for (size_t i = 0; i < count; i += group_size(&members[i], count - i)) {
        groups++;
    }
    bool faithful = true;
    double turn = random_fraction(stream, 0);
    for (size_t i = 0, size = 0; i < count; i += size) {
        size = group_size(&members[i], count - i);
        const bool flat = patches->items[members[i].index].flat;
        const double fewest = flat && !hurried ? 1 : 0;
        const double fair = count > most ? fmax((double)most / (double)groups, fewest) : INFINITY;
        const double kept = fmin(flat ? KEPT_OF_A_LINE : KEPT_OF_AN_AREA, fair);
        if ((double)size > kept) {
            draw_lots(patches->items, &members[i], size, kept, &turn);
            faithful = faithful && flat && kept >= 1;
        }
    }
    remove_losers(patches);
    free(members);
    return faithful;
}
