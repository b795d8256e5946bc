/* Keeps the descent to a cover from swelling where pieces lie on top of one another, as they do all
 * along a stem, and everywhere if maps overlap heavily. */
#ifndef FROND_CHAOS_THIN_H
#define FROND_CHAOS_THIN_H

#include "frond/chaos/cover.h"

/* Of the patches larger than the view, keeps a random few of each group that lies in the same
 * place, about `most` in all. Unless `hurried`, every line keeps one, since lines side by side can
 * fill an area. Survivors take over the share of the others, so density stays right on average.
 * Returns false if detail may have been lost, which is not so for copies of one line.
 */
bool thin_patches(struct patches *patches, size_t most, bool hurried, random_stream stream);

#endif
