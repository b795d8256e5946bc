/* The one thing that a photo shows, cut out from its paper and from specks. */
#ifndef FROND_FIT_SUBJECT_H
#define FROND_FIT_SUBJECT_H

#include "frond/fit/photo.h"
#include "frond/fit/silhouette.h"

struct subject {
    struct silhouette shape; /* Each cell is a pixel, of side 1, and is full or empty. */
    bool is_cut_off;         /* More of it than a stalk runs off the photo, or off the paper. */
};

/* Returns false, with nothing to free, if nothing stands out. */
bool subject_find(const struct photo *photo, struct subject *subject);

#endif
