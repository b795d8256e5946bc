/* How far each pixel of a photo stands out from the paper behind it, however that is lit. */
#ifndef FROND_FIT_PAPER_H
#define FROND_FIT_PAPER_H

#include "frond/fit/photo.h"

enum polarity { DARK_ON_LIGHT, LIGHT_ON_DARK };

/* One byte for each pixel, row by row from the bottom: 0 where it is like the paper or lighter, and
 * more the darker and more coloured it is. LIGHT_ON_DARK judges the photo's negative. Broad dark
 * areas that reach the border, such as shadows and a table, count as paper. The caller frees the
 * result. */
uint8_t *paper_contrast(const struct photo *photo, enum polarity polarity);

#endif
