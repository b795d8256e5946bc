#include "frond/formats/files/flame.h"

#include "frond/base/text.h"

#include <stdlib.h>
#include <string.h>

/* Attributes of a transform that change only how it is painted. */
#define PAINT_ATTRIBUTES " color colorspeed varcolor symmetry opacity animate name plotmode "

struct attribute {
    struct span name, value;
};

bool flame_sniff(const char *text)
{
    return *span_skip_space(text) == '<' && strstr(text, "<xform ") != NULL;
}

/* Reads name="value" and moves past it. False at the end of the tag. */
static bool next_attribute(const char **at, struct attribute *attribute)
{
    const char *start = span_skip_space(*at);
    const char *sign = start + strcspn(start, "=<>");
    const char *close =
        *sign == '=' && span_is_one_of(sign[1], "\"'") ? strchr(sign + 2, sign[1]) : NULL;
    if (close != NULL) {
        *attribute = (struct attribute){{start, sign}, {sign + 2, close}};
        *at = close + 1;
    }
    return close != NULL;
}

static bool read_numbers(struct span value, double numbers[], size_t wanted)
{
    char *text = span_copy(value);
    size_t count = 0;
    struct error ignored;
    const bool valid = number_parse_list(text, " \t\r\n", numbers, wanted, &count, &ignored);
    free(text);
    return valid && count == wanted;
}

/* Adds an <xform> as a map: its coefficients, then the linear variation's factor, then its post
 * coefficients. Coefficients run a c b d e f. */
static bool read_transform(const char *at, line_number line, struct candidate *flame)
{
    struct affine maps[] = {AFFINE_IDENTITY, AFFINE_IDENTITY};
    double factor = 0;
    double weight = 1;
    for (struct attribute item; next_attribute(&at, &item);) {
        double n[AFFINE_COLUMNS] = {0};
        const bool is_single = read_numbers(item.value, n, 1);
        if (span_is_among(item.name, " coefs post ") &&
            read_numbers(item.value, n, AFFINE_COLUMNS)) {
            maps[*item.name.start == 'p'] = (struct affine){n[0], n[2], n[1], n[3], n[4], n[5]};
        } else if (is_single && span_is_among(item.name, " linear linear3d ")) {
            factor += n[0];
        } else if (is_single && span_is_among(item.name, " weight ")) {
            weight = n[0];
        } else if (!span_is_among(item.name, PAINT_ATTRIBUTES) && !(is_single && n[0] == 0)) {
            return REFUSE(&flame->fault, line,
                          "this transform has %.*s, and frond draws only linear flames",
                          (int)MINIMUM((size_t)(at - item.name.start), 40), item.name.start);
        }
    }
    const struct affine scaled =
        affine_compose(&(struct affine){.a = factor, .d = factor}, &maps[0]);
    const struct affine map = affine_compose(&maps[1], &scaled);
    if (factor == 0 || !affine_is_finite(&map)) {
        return REFUSE(&flame->fault, line,
                      "this transform has no linear variation that frond can read");
    }
    return candidate_add_map(
        flame, (const double[]){map.a, map.b, map.c, map.d, map.e, map.f, weight}, "", line);
}

static void read_element(const char *at, line_number line, struct candidate *flame)
{
    if (text_starts_with(at, "<xform ")) {
        flame->is_refused = !read_transform(at + strlen("<xform"), line, flame);
    } else if (text_starts_with(at, "<finalxform") || text_starts_with(at, "<symmetry")) {
        diagnostic_add(&flame->doubt, line,
                       "%.*s> was left out, so the flame itself may look different",
                       (int)strcspn(at, " />"), at);
    }
    flame->last = line;
}

void flame_read(const char *text, struct candidates *found)
{
    struct candidate *flame = NULL;
    line_number line = 1;
    for (const char *at = text; *at != '\0'; line += *at++ == '\n') {
        if (text_starts_with(at, "</flame")) {
            flame = NULL;
        } else if (flame == NULL && text_starts_with(at, "<xform ") &&
                   found->count < CANDIDATES_MAX) {
            flame = candidates_add(found);
            *flame = (struct candidate){.form = "a flame",
                                        .first = line,
                                        .order = ORDER_CERTAIN,
                                        .weights = WEIGHTS_COLUMN};
        }
        if (*at == '<' && flame != NULL && !flame->is_refused) {
            read_element(at, line, flame);
        }
    }
}
