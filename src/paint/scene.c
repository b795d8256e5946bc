#include "frond/paint/scene.h"

#include "frond/ifs/preset.h"

/* Going by name keeps the palette with a preset that was edited, saved and opened again. */
const struct palette *scene_usual_palette(const struct table *table)
{
    const struct preset *preset = preset_find(table->name);
    return preset != NULL && preset->palette != NULL ? palette_find(preset->palette)
                                                     : palette_at(0);
}
