/* What a running process has used, by Linux's /proc. */
#ifndef TESTS_SUPPORT_USAGE_H
#define TESTS_SUPPORT_USAGE_H

#include <sys/types.h>

/* Of the processor, on all its threads. */
double usage_seconds(pid_t process);

/* `field` is "VmHWM:" for the peak of resident memory, or "RssAnon:" for what is the process's
 * own. */
double usage_megabytes(pid_t process, const char *field);

#endif
