/* The shell command that shows this very view. */
#ifndef FROND_APP_INVOCATION_H
#define FROND_APP_INVOCATION_H

#include "frond/app/app.h"

void invocation_write(FILE *out, const struct app *app);

#endif
