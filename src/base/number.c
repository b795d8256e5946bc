#include "frond/base/number.h"

#include "frond/base/ascii.h"
#include "frond/base/text.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NUMBER = 400 };

static bool is_space(codepoint character)
{
    return character == ' ' || character == '\t' || character == 0xa0 || character == 0x202f;
}

/* Respells text the way strtod wants it, with no spaces at either end. */
static bool respell(const char *text, char plain[LONGEST_NUMBER])
{
    size_t length = 0;
    while (*text != '\0' && length + 1 < LONGEST_NUMBER) {
        codepoint character = text_next(&text);
        if (character == 0x2212 || character == 0x2013) {
            character = '-';
        } else if (character == ',') {
            character = '.';
        } else if (is_space(character)) {
            character = ' ';
        }
        if (character != ' ' || length > 0) {
            plain[length++] = (char)(character < 0x80 ? character : '?');
        }
    }
    while (length > 0 && plain[length - 1] == ' ') {
        length--;
    }
    plain[length] = '\0';
    return *text == '\0';
}

/* Reads a plain decimal. strtod alone would also take hexadecimal, "nan" and "inf". */
static bool read_decimal(const char **cursor, double *value)
{
    char *end = NULL;
    *value = strtod(*cursor, &end);
    const size_t length = (size_t)(end - *cursor);
    const bool decimal = length > 0 && strspn(*cursor, " +-.0123456789eE") >= length;
    *cursor = end + strspn(end, " ");
    return decimal;
}

static bool names_no_finite_value(const char *plain)
{
    char *end = NULL;
    const double value = strtod(plain, &end);
    return *end == '\0' && !isfinite(value);
}

/* Divides by 100 by moving the point in the text. A true division would round a second time and
 * miss 0.07. */
static double hundredth(double value)
{
    char text[64];
    const struct number_text digits = number_exact(value);
    if (strchr(digits.text, 'e') != NULL) {
        return value / 100;
    }
    snprintf(text, sizeof text, "%se-2", digits.text);
    return strtod(text, NULL);
}

bool number_parse(const char *text, double *value, struct error *error)
{
    char plain[LONGEST_NUMBER];
    const char *cursor = plain;
    double top = 0;
    double bottom = 1;
    bool valid = respell(text, plain) && read_decimal(&cursor, &top);
    if (valid && *cursor == '/') {
        cursor++;
        valid = read_decimal(&cursor, &bottom);
    } else if (valid && *cursor == '%') {
        cursor++;
        top = hundredth(top);
    }
    if (!valid || *cursor != '\0') {
        return FAIL(error, "'%.40s' is not a %snumber", text,
                    names_no_finite_value(plain) ? "finite " : "");
    }
    if (bottom == 0) {
        return FAIL(error, "'%.40s' divides by zero", text);
    }
    if (!isfinite(top / bottom) || !isfinite(bottom)) {
        return FAIL(error, "'%.40s' is too large", text);
    }
    *value = top / bottom;
    return true;
}

bool number_parse_list(const char *text, const char *separators, double values[], size_t most,
                       size_t *count, struct error *error)
{
    *count = 0;
    for (text += strspn(text, separators); *text != '\0'; text += strspn(text, separators)) {
        char item[LONGEST_NUMBER + 1];
        const size_t length = strcspn(text, separators);
        snprintf(item, sizeof item, "%.*s", (int)length, text);
        if (*count == most) {
            return FAIL(error, "the limit is %zu numbers", most);
        }
        if (!number_parse(item, &values[(*count)++], error)) {
            return false;
        }
        text += length;
    }
    return true;
}

bool number_is_grouped(const char *text)
{
    const char *rest = text + strspn(text, "0123456789");
    bool grouped = rest > text && text[0] != '0' && *rest == ',';
    for (; grouped && *rest != '\0'; rest += 4) {
        grouped = *rest == ',' && strspn(rest + 1, "0123456789") == 3;
    }
    return grouped;
}

bool number_parse_count(const char *text, uint64_t limit, uint64_t *count, struct error *error)
{
    static const char suffixes[] = "kmgt";
    const char *cursor = text;
    double value = 0;
    bool valid = read_decimal(&cursor, &value);
    const char *suffix = *cursor != '\0' ? strchr(suffixes, ascii_lower(*cursor)) : NULL;
    if (suffix != NULL) {
        value *= pow(1000, (double)(suffix - suffixes + 1));
        cursor++;
    }
    valid = valid && *cursor == '\0' && value >= 0;
    if (valid && value > (double)limit) {
        return FAIL(error, "'%.40s' is past the limit of %s", text,
                    number_fitted((double)limit, 7).text);
    }
    if (!valid || fabs(value - round(value)) > value * 2 * DBL_EPSILON) {
        return FAIL(error, "'%.40s' is not a whole number such as 5000, 250k or 1e9", text);
    }
    *count = (uint64_t)round(value);
    return true;
}

double number_rounded(double value, int32_t digits)
{
    char text[32];
    snprintf(text, sizeof text, "%.*g", digits, value);
    return number_tidy_zero(strtod(text, NULL));
}

double number_snapped(double value, double step)
{
    const double steps = round(value / step);
    const double parts = round(1 / step);
    return !isfinite(steps) ? value : number_tidy_zero(step < 1 ? steps / parts : steps * step);
}

double number_cleaned(double value)
{
    const double short_number = number_snapped(value, 1e-8);
    return fabs(value - short_number) < 1e-14 ? short_number : value;
}

double number_sine(double degrees)
{
    const double sine = sin(fmod(degrees, 360) * PI / 180);
    const double halves = round(2 * sine) / 2;
    return fmod(degrees, 30) == 0 && fabs(sine - halves) < 1e-9 ? number_tidy_zero(halves) : sine;
}

double number_cosine(double degrees)
{
    return fmod(degrees, 30) == 0 ? number_sine(90 - fmod(degrees, 360))
                                  : cos(fmod(degrees, 360) * PI / 180);
}

/* Takes the shortest decimal that is within the rounding of the terms. */
double number_add(double first, double second)
{
    const double sum = first + second;
    const double rounding = DBL_EPSILON * fmax(fabs(first), fabs(second));
    for (int32_t digits = 1; digits <= DBL_DIG; digits++) {
        if (fabs(number_rounded(sum, digits) - sum) <= rounding) {
            return number_rounded(sum, digits);
        }
    }
    return sum;
}

struct number_text number_exact(double value)
{
    struct number_text result;
    for (int32_t digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(result.text, sizeof result.text, "%.*g", digits, value);
        if (strtod(result.text, NULL) == value) {
            break;
        }
    }
    return result;
}

/* 1e+09 becomes 1e9, and 1e-05 becomes 1e-5. */
static void shorten_exponent(char *text)
{
    char *exponent = strchr(text, 'e');
    if (exponent != NULL) {
        exponent += exponent[1] == '-' ? 2 : 1;
        const char *digits = exponent + strspn(exponent, "+0");
        memmove(exponent, digits, strlen(digits) + 1);
    }
}

struct number_text number_fitted(double value, int32_t width)
{
    struct number_text result;
    for (int32_t digits = MINIMUM(width, DBL_DIG);; digits--) {
        snprintf(result.text, sizeof result.text, "%.*g", digits, number_tidy_zero(value));
        shorten_exponent(result.text);
        if (digits <= 1 || strlen(result.text) <= (size_t)width) {
            return result;
        }
    }
}

struct number_text number_grouped(uint64_t count)
{
    char digits[24];
    const int32_t length = snprintf(digits, sizeof digits, "%" PRIu64, count);
    struct number_text result = {{0}};
    char *out = result.text;
    for (int32_t i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0) {
            *out++ = ',';
        }
        *out++ = digits[i];
    }
    return result;
}

struct number_text number_abridged(uint64_t count)
{
    static const char *const units[] = {"", "k", "M", "G", "T", "P", "E"};
    double value = (double)count;
    size_t unit = 0;
    while (value >= 999.5) {
        value /= 1000;
        unit++;
    }
    struct number_text result;
    snprintf(result.text, sizeof result.text, "%.3g%s", value, units[unit]);
    return result;
}
