/* Mistakes come back as values: a function that can fail returns false or NULL and fills in the
 * caller's struct error. */
#ifndef FROND_BASE_ERROR_H
#define FROND_BASE_ERROR_H

#include <stdbool.h>

#define PRINTF_LIKE(format_index)                                                                  \
    __attribute__((format(printf, (format_index), (format_index) + 1)))

enum { ERROR_SIZE = 1024 };

struct error {
    char message[ERROR_SIZE]; /* One line, safe to show in a terminal, without "frond: ". */
};

/* The arguments may include error->message itself, to put a place in front of a cause. */
void error_set(struct error *error, const char *format, ...) PRINTF_LIKE(2);

/* For `return FAIL(error, "...")` in a function that returns bool. */
#define FAIL(...) (error_set(__VA_ARGS__), false)

#endif
