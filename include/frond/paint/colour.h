/* Colours, and the nearest that a terminal can show. */
#ifndef FROND_PAINT_COLOUR_H
#define FROND_PAINT_COLOUR_H

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t rgb; /* 0xrrggbb */

enum colour_depth { DEPTH_MONO, DEPTH_8, DEPTH_256, DEPTH_TRUE };

/* A colour as a terminal of some depth numbers it: 0-7, 16-255, or 0xrrggbb. */
typedef int32_t ink;

enum { INK_DEFAULT = -1 };

#endif
