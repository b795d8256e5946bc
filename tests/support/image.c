#include "support/image.h"

#include "frond/base/memory.h"
#include "support/unit.h"

#ifdef HAVE_LIBPNG
#include <png.h>
#endif
#ifdef HAVE_GIFLIB
#include <gif_lib.h>
#endif

void image_need_png(void)
{
#ifndef HAVE_LIBPNG
    skip();
#endif
}

void image_need_gif(void)
{
#ifndef HAVE_GIFLIB
    skip();
#endif
}

void image_write_photo(const char *path, const struct photo *photo)
{
#ifdef HAVE_LIBPNG
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (uint32_t)photo->width,
                     .height = (uint32_t)photo->height,
                     .format = PNG_FORMAT_RGB};
    assert_true(png_image_write_to_file(&png, path, 0, photo->pixels, 0, NULL));
#else
    (void)path, (void)photo;
    skip();
#endif
}

struct image image_read_png(const char *path)
{
#ifdef HAVE_LIBPNG
    png_image png = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&png, path));
    png.format = PNG_FORMAT_RGB;
    const size_t count = (size_t)png.width * png.height;
    const struct image image = {(int32_t)png.width, (int32_t)png.height,
                                memory_zeroed(count, sizeof(rgb))};
    uint8_t *bytes = memory_zeroed(count, 3);
    assert_true(png_image_finish_read(&png, NULL, bytes, 0, NULL));
    for (size_t i = 0; i < count; i++) {
        image.pixels[i] = (rgb)bytes[3 * i] << 16 | (rgb)bytes[3 * i + 1] << 8 | bytes[3 * i + 2];
    }
    free(bytes);
    return image;
#else
    FAIL_TEST("cannot read %s without libpng", path);
#endif
}

struct film image_read_gif(const char *path)
{
#ifdef HAVE_GIFLIB
    GifFileType *file = DGifOpenFileName(path, NULL);
    assert_non_null(file);
    assert_int_equal(DGifSlurp(file), GIF_OK);
    assert_in_range(file->ImageCount, 1, FILM_MOST_FRAMES);
    struct film animation = {.count = (size_t)file->ImageCount};
    const ExtensionBlock *blocks = file->SavedImages[0].ExtensionBlocks;
    animation.loops = blocks[0].ByteCount == 11 &&
                      memcmp(blocks[0].Bytes, "NETSCAPE2.0", 11) == 0 &&
                      memcmp(blocks[1].Bytes, "\1\0", 3) == 0;
    const size_t count = (size_t)file->SWidth * (size_t)file->SHeight;
    for (size_t frame = 0; frame < animation.count; frame++) {
        GraphicsControlBlock control;
        assert_int_equal(DGifSavedExtensionToGCB(file, (int)frame, &control), GIF_OK);
        assert_int_equal(control.DisposalMode, DISPOSE_DO_NOT);
        animation.seconds[frame] = control.DelayTime / 100.0;
        rgb *pixels = memory_zeroed(count, sizeof *pixels);
        animation.frames[frame] = (struct image){file->SWidth, file->SHeight, pixels};
        for (size_t i = 0; i < count; i++) {
            const GifByteType index = file->SavedImages[frame].RasterBits[i];
            const GifColorType colour = file->SColorMap->Colors[index];
            pixels[i] = index == control.TransparentColor && frame > 0
                            ? animation.frames[frame - 1].pixels[i]
                            : (rgb)colour.Red << 16 | (rgb)colour.Green << 8 | colour.Blue;
        }
    }
    DGifCloseFile(file, NULL);
    return animation;
#else
    FAIL_TEST("cannot read %s without giflib", path);
#endif
}

void film_free(struct film *animation)
{
    for (size_t i = 0; i < animation->count; i++) {
        free(animation->frames[i].pixels);
    }
}

struct mask image_mask(const struct image *image)
{
    const struct mask mask = mask_empty(image->width, image->height);
    for (int32_t i = 0; i < image->width * image->height; i++) {
        mask.dots[i] = (image->pixels[i] & 0xe0f0f0) != 0;
    }
    return mask;
}
