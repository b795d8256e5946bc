#include "frond/io/remark.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

void remark_add(struct remark *note, line_number line, const char *format, ...)
{
    char clause[ERROR_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(clause, sizeof clause, format, arguments);
    va_end(arguments);
    if (note->error.message[0] == '\0') {
        note->line = line;
        error_set(&note->error, "%s", clause);
    } else {
        error_set(&note->error, "%s; %s", note->error.message, clause);
    }
}

void remark_place(const struct remark *remark, const char *origin, struct error *placed)
{
    if (remark->line == 0) {
        error_set(placed, "%s: %s", origin, remark->error.message);
    } else {
        error_set(placed, "%s:%" PRIu32 ": %s", origin, remark->line, remark->error.message);
    }
}
