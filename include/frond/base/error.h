/* Mistakes come back as values: a function that can fail returns false or NULL and fills in the
 * caller's struct error. */
#ifndef FROND_BASE_ERROR_H
#define FROND_BASE_ERROR_H

#include <stdbool.h>
#include <stdint.h>

#define PRINTF_LIKE(format_index)                                                                  \
    __attribute__((format(printf, (format_index), (format_index) + 1)))

enum { ERROR_SIZE = 1024 };

struct error {
    char message[ERROR_SIZE]; /* One line, safe to show in a terminal, without "frond: ". */
};

/* Sets the message. The arguments may include error->message itself, to put a place in front of a
 * cause. */
void error_set(struct error *error, const char *format, ...) PRINTF_LIKE(2);

/* For `return FAIL(error, "...")` in a function that returns bool. */
#define FAIL(...) (error_set(__VA_ARGS__), false)

/* A line of a file, counted from 1; 0 stands for the whole file. */
typedef uint32_t line_number;

/* What a reader has to say about one line, before the file's name is put to it. */
struct diagnostic {
    line_number line;
    struct error error;
};

/* For `return REFUSE(fault, line, "...")` in a function that returns bool. */
#define REFUSE(diagnostic, where, ...)                                                             \
    ((diagnostic)->line = (where), FAIL(&(diagnostic)->error, __VA_ARGS__))

/* Adds a clause to a note, which starts out empty and keeps the line of its first clause. */
void diagnostic_add(struct diagnostic *note, line_number line, const char *format, ...)
    PRINTF_LIKE(3);

/* Writes the diagnostic into `placed` as "FILE:LINE: message". */
void diagnostic_place(const struct diagnostic *diagnostic, const char *file_name,
                      struct error *placed);

#endif
