#include "frond/fit/segment.h"

#include "frond/base/memory.h"

#include <math.h>
#include <stdlib.h>

enum {
    LEVELS = UINT8_MAX + 1,
    LEAST_CONTRAST = 24, /* Above the paper's own. */
    SHARPENING_RADIUS = 3,
    BLOCKS_A_SIDE = 160, /* Pixels in blocks that touch are one thing, across small gaps. */
    BLOCK_COUNT = BLOCKS_A_SIDE * BLOCKS_A_SIDE,
};

/* The threshold, as a share of the way from the paper's contrast to the subject's. */
static const double THRESHOLD_SHARE = 0.55;

/* Adds to each cell its excess over a ring of eight around it. A thin stalk then passes a threshold
 * that the frond's soft shadow does not. */
static void sharpen(struct silhouette *grid)
{
    enum { FAR = SHARPENING_RADIUS, RING = 8 };
    const int32_t width = grid->width;
    uint8_t *old = memory_copy(grid->cover, (size_t)width, (size_t)grid->height);
    for (int32_t y = FAR; y < grid->height - FAR; y++) {
        for (int32_t i = y * width + FAR; i < (y + 1) * width - FAR; i++) {
            int32_t ring = -old[i];
            for (int32_t middle = i - FAR * width; middle <= i + FAR * width;
                 middle += FAR * width) {
                ring += old[middle - FAR] + old[middle] + old[middle + FAR];
            }
            grid->cover[i] = (uint8_t)number_clamp(2 * old[i] - ring / RING, 0, UINT8_MAX);
        }
    }
    free(old);
}

/* Otsu's method parts the levels into two classes. Returns the mean of the upper one. */
static double upper_class_mean(const double histogram[LEVELS])
{
    double count = 0;
    double sum = 0;
    for (int32_t level = 0; level < LEVELS; level++) {
        count += histogram[level];
        sum += histogram[level] * level;
    }
    double best_mean = 0;
    double best_variance = 0;
    double upper_count = 0;
    double upper_sum = 0;
    for (int32_t level = LEVELS - 1; level > 0; level--) {
        upper_count += histogram[level];
        upper_sum += histogram[level] * level;
        const double excess = upper_sum - upper_count * sum / count;
        const double variance = excess * excess / fmax(upper_count * (count - upper_count), 1);
        if (variance > best_variance) {
            best_variance = variance;
            best_mean = upper_sum / upper_count;
        }
    }
    return best_mean;
}

/* The contrast above which a pixel is not paper. At least a quarter of any photo is paper. */
static int32_t choose_threshold(const uint8_t contrast[], int32_t count)
{
    double histogram[LEVELS] = {0};
    for (int32_t i = 0; i < count; i++) {
        histogram[contrast[i]]++;
    }
    int32_t paper = 0;
    for (double below = histogram[0]; 4 * below < count; below += histogram[paper]) {
        paper++;
    }
    const double rise = THRESHOLD_SHARE * (upper_class_mean(histogram) - paper);
    return paper + (int32_t)fmax(rise, LEAST_CONTRAST);
}

/* The blocks of a photo, and the groups that they form. */
struct blocks {
    int32_t side;                 /* In pixels. */
    uint32_t masses[BLOCK_COUNT]; /* The sum of the contrast above the threshold. */
    int32_t groups[BLOCK_COUNT];  /* One more than the group's first block; or 0 for none. */
    int32_t queue[BLOCK_COUNT];
};

static int32_t block_at(const struct blocks *blocks, int32_t x, int32_t y)
{
    return y / blocks->side * BLOCKS_A_SIDE + x / blocks->side;
}

/* Makes a group of a block and all that touch it, in turn. Returns its mass. */
static uint32_t gather_group(struct blocks *blocks, int32_t first)
{
    uint32_t mass = 0;
    size_t count = 0;
    blocks->queue[count++] = first;
    blocks->groups[first] = first + 1;
    for (size_t next = 0; next < count; next++) {
        const int32_t block = blocks->queue[next];
        mass += blocks->masses[block];
        for (int32_t near = 0; near < 3 * 3; near++) {
            const int32_t x =
                number_clamp(block % BLOCKS_A_SIDE + near % 3 - 1, 0, BLOCKS_A_SIDE - 1);
            const int32_t y =
                number_clamp(block / BLOCKS_A_SIDE + near / 3 - 1, 0, BLOCKS_A_SIDE - 1);
            const int32_t other = y * BLOCKS_A_SIDE + x;
            if (blocks->masses[other] > 0 && blocks->groups[other] == 0) {
                blocks->groups[other] = first + 1;
                blocks->queue[count++] = other;
            }
        }
    }
    return mass;
}

/* Returns 0 if there is none. */
static int32_t heaviest_group(struct blocks *blocks)
{
    int32_t heaviest = 0;
    uint32_t most = 0;
    for (int32_t block = 0; block < BLOCK_COUNT; block++) {
        const bool is_new = blocks->masses[block] > 0 && blocks->groups[block] == 0;
        const uint32_t mass = is_new ? gather_group(blocks, block) : 0;
        if (mass > most) {
            most = mass;
            heaviest = blocks->groups[block];
        }
    }
    return heaviest;
}

bool segment_heaviest(struct silhouette *grid)
{
    const int32_t threshold = choose_threshold(grid->cover, grid->width * grid->height);
    sharpen(grid);
    struct blocks *blocks = memory_zeroed(1, sizeof *blocks);
    blocks->side = (MAXIMUM(grid->width, grid->height) + BLOCKS_A_SIDE - 1) / BLOCKS_A_SIDE;
    for (int32_t y = 0; y < grid->height; y++) {
        for (int32_t x = 0; x < grid->width; x++) {
            const int32_t excess = grid->cover[y * grid->width + x] - threshold;
            blocks->masses[block_at(blocks, x, y)] += (uint32_t)MAXIMUM(excess, 0);
        }
    }
    const int32_t group = heaviest_group(blocks);
    for (int32_t y = 0; y < grid->height; y++) {
        for (int32_t x = 0; x < grid->width; x++) {
            uint8_t *cell = &grid->cover[y * grid->width + x];
            const bool is_kept =
                *cell > threshold && blocks->groups[block_at(blocks, x, y)] == group;
            *cell = is_kept ? SILHOUETTE_FULL : 0;
        }
    }
    free(blocks);
    return group > 0;
}
