/* The reader's last stage: what the p column means. */
#ifndef FROND_IO_WEIGHTS_H
#define FROND_IO_WEIGHTS_H

#include "frond/io/draft.h"

/* Leaves each p a weight of at least 0, and notes what it assumed. Fails if p seems to be in
 * another column. */
bool weights_settle(struct draft *draft, struct remark *fault);

/* Whether probabilities with this sum are shares of 1 or of 100, give or take their rounding. */
bool weights_sum_is_whole(double sum);

#endif
