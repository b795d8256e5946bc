/* Hands each event to whatever it is meant for. */
#ifndef FROND_APP_DISPATCH_H
#define FROND_APP_DISPATCH_H

#include "frond/app/app.h"

void dispatch_event(struct app *app, const struct event *event);

#endif
