#include "frond/chaos/density.h"

#include "frond/base/memory.h"

#include <stdlib.h>

void density_reset(struct density *density, int32_t width, int32_t height)
{
    density_free(density);
    *density = (struct density){.width = width, .height = height, .least_hit = 1};
    density->values = memory_zeroed(density_size(density), sizeof *density->values);
    density->parts = memory_zeroed(density_size(density), sizeof *density->parts);
}

void density_free(struct density *density)
{
    free(density->values);
    free(density->parts);
    *density = (struct density){0};
}
