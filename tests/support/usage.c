#include "support/usage.h"

#include "support/unit.h"

#include <stdio.h>
#include <unistd.h>

static FILE *open_account(pid_t process, const char *name)
{
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/%s", (int)process, name);
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    return file;
}

/* The user's and the system's ticks are the 12th and 13th fields after the name. */
double usage_seconds(pid_t process)
{
    char line[1024] = "";
    FILE *file = open_account(process, "stat");
    assert_non_null(fgets(line, sizeof line, file));
    fclose(file);
    char *field = strrchr(line, ')');
    for (int32_t i = 0; i < 12; i++) {
        field = strchr(field + 1, ' ');
    }
    const double user = strtod(field, &field);
    return (user + strtod(field, NULL)) / (double)sysconf(_SC_CLK_TCK);
}

double usage_megabytes(pid_t process, const char *field)
{
    char line[256];
    double kilobytes = 0;
    FILE *file = open_account(process, "status");
    while (fgets(line, sizeof line, file) != NULL) {
        if (strncmp(line, field, strlen(field)) == 0) {
            kilobytes = strtod(line + strlen(field), NULL);
        }
    }
    fclose(file);
    return kilobytes * 1024 / 1e6;
}
