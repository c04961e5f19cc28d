/* SPDX-License-Identifier: GPL-2.0-only */
/* Animations of the kinds that small displays show: 128x64, or 128x128 in grey and colour. */
#ifndef SCENES_H
#define SCENES_H

#include "picture.h"

#define SCENE_FRAMES 31

struct scene {
	char name[32];
	struct picture frames[SCENE_FRAMES];
};

/* Draws the scene with that number, or returns false if there is none. */
bool scene_draw(struct scene *scene, unsigned int number, int depth);
/* Reads one from SCENE_FRAMES binary PBMs in a row. */
void scene_load(struct scene *scene, const char *path);

#endif
