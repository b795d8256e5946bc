/* A picture of a frond, small enough to work on. */
#ifndef FROND_FIT_PHOTO_H
#define FROND_FIT_PHOTO_H

#include <stdint.h>

enum {
    PHOTO_MAX_SIDE = 1024,
    PHOTO_CHANNELS = 3, /* Red, green and blue. */
};

struct photo {
    int32_t width, height;             /* From 1 to PHOTO_MAX_SIDE. */
    uint8_t (*pixels)[PHOTO_CHANNELS]; /* Row by row from the top. Release them with free. */
};

#endif
