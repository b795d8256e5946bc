/* What the stages of the reader have to say about a line. collection.c adds the file's name. */
#ifndef FROND_IO_REMARK_H
#define FROND_IO_REMARK_H

#include "frond/base/error.h"

#include <stdint.h>

/* Counted from 1; 0 stands for the whole file. */
typedef uint32_t line_number;

struct remark {
    line_number line;
    struct error error;
};

/* For `return REFUSE(fault, line, "...")` in a function that returns bool. */
#define REFUSE(remark, where, ...) ((remark)->line = (where), FAIL(&(remark)->error, __VA_ARGS__))

/* Adds a clause to a note, which starts out empty and keeps the line of its first clause. */
void remark_add(struct remark *note, line_number line, const char *format, ...) PRINTF_LIKE(3);

/* "ORIGIN:LINE: remark" */
void remark_place(const struct remark *remark, const char *origin, struct error *placed);

#endif
