#include "frond/formats/photo/stages.h"

#include "frond/base/memory.h"

/* A TIFF header points to a directory: a count, and that many entries of a tag, a type, a count and
 * a value. */
enum { DIRECTORY_POINTER = 4, ENTRY_SIZE = 12, ENTRY_VALUE = 8, ORIENTATION_TAG = 0x112 };

/* By the tag's value. */
static const struct orientation ORIENTATIONS[] = {
    [2] = {.mirrors_x = true},
    [3] = {.mirrors_x = true, .mirrors_y = true},
    [4] = {.mirrors_y = true},
    [5] = {.transposes = true},
    [6] = {.mirrors_y = true, .transposes = true},
    [7] = {.mirrors_x = true, .mirrors_y = true, .transposes = true},
    [8] = {.mirrors_x = true, .transposes = true},
};

/* A number of `length` bytes, in the order that the data's first byte names; 0 past the end. */
static uint32_t number_at(const uint8_t *bytes, size_t size, uint64_t offset, size_t length)
{
    uint32_t number = 0;
    for (size_t i = 0; offset + length <= size && i < length; i++) {
        number = number << 8 | bytes[offset + (bytes[0] == 'M' ? i : length - 1 - i)];
    }
    return number;
}

struct orientation exif_orientation(const uint8_t *bytes, size_t size)
{
    const uint64_t directory = number_at(bytes, size, DIRECTORY_POINTER, sizeof(uint32_t));
    const uint32_t count = number_at(bytes, size, directory, sizeof(uint16_t));
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t entry = directory + sizeof(uint16_t) + i * ENTRY_SIZE;
        const uint32_t tag = number_at(bytes, size, entry, sizeof(uint16_t));
        const uint32_t value = number_at(bytes, size, entry + ENTRY_VALUE, sizeof(uint16_t));
        if (tag == ORIENTATION_TAG && value < COUNT_OF(ORIENTATIONS)) {
            return ORIENTATIONS[value];
        }
    }
    return (struct orientation){0};
}
