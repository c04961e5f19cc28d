// SPDX-License-Identifier: GPL-2.0-only
/*
 * The worker's snapshot of what is wanted. It also applies the two guards against burn-in: going
 * dark when idle, and shifting the picture round a square of 2x2 pixels.
 */

#include <linux/string.h>

#include "compat/kunit.h"
#include "pixels/shift.h"
#include "worker/snapshot.h"

/* The chip inverts the picture itself, unless it lacks the command. */
static bool inverts_in_software(const struct ssd13xx_snapshot *snapshot)
{
	return snapshot->wanted.settings.invert &&
	       !ssd13xx_has(snapshot->panel, SSD13XX_HAS_INVERSE);
}

static struct ssd13xx_shift find_shift(const struct ssd13xx_snapshot *snapshot)
{
	/* The corners come in order round the square, so that each step is one pixel. */
	struct ssd13xx_shift shift = {
		.across = snapshot->corner == 1 || snapshot->corner == 2,
		.down = snapshot->corner >= 2,
		.invert = inverts_in_software(snapshot),
	};
	unsigned int degrees;

	/* Turn the shift like the frame, so that clients lose their own right and bottom. */
	if (ssd13xx_frame_is_reflected(snapshot->panel))
		shift.down = -shift.down;
	for (degrees = ssd13xx_frame_rotation(snapshot->panel); degrees; degrees -= 90) {
		swap(shift.across, shift.down);
		shift.across = -shift.across;
	}

	return shift;
}

/* Copies @size bytes. If @compare, returns whether that changed any. */
static bool store(u8 *to, const void *from, size_t size, bool compare)
{
	bool changed = compare && memcmp(to, from, size);

	memcpy(to, from, size);

	return changed;
}

/* Copies @span of the rows from @top up to @bottom. Returns as store() does. */
static bool copy_plain(struct ssd13xx_snapshot *snapshot, const u8 *frame, unsigned int top,
		       unsigned int bottom, struct ssd13xx_span span, bool compare)
{
	size_t pitch = snapshot->grid.pitch, size = (span.end - span.first) * sizeof(long);
	size_t at = top * pitch + span.first * sizeof(long), end = bottom * pitch;
	bool changed = false;

	ssd13xx_damage_add(&snapshot->damage, top, bottom, span);
	if (size == pitch)
		return store(snapshot->frame + at, frame + at, end - at, compare);

	for (; at < end; at += pitch)
		changed |= store(snapshot->frame + at, frame + at, size, compare);

	return changed;
}

/* The same, with the shift. A change then reaches into the rows above and below it. */
static noinline bool copy_shifted(struct ssd13xx_snapshot *snapshot, const u8 *frame,
				  unsigned int top, unsigned int bottom, bool compare)
{
	const struct ssd13xx_shift shift = find_shift(snapshot);
	const struct ssd13xx_grid *grid = &snapshot->grid;
	u8 row[SSD13XX_MAX_PITCH] __aligned(sizeof(long));
	bool changed = false;

	top = max(top, 1U) - 1;
	bottom = min(bottom + 1, grid->rows);
	ssd13xx_damage_add(&snapshot->damage, top, bottom, ssd13xx_whole_row(grid));
	for (; top < bottom; top++) {
		ssd13xx_shift_row(row, grid, frame, top, &shift);
		changed |= store(snapshot->frame + top * grid->pitch, row, grid->pitch,
				 compare && !changed);
	}

	return changed;
}

/* Brings the part @damage of the snapshot's frame up to date. Returns as store() does. */
static bool copy_damage(struct ssd13xx_snapshot *snapshot, const u8 *frame,
			const struct ssd13xx_damage *damage, bool compare)
{
	bool changed = false, shifts = snapshot->corner || inverts_in_software(snapshot);
	unsigned int top, bottom;

	ssd13xx_for_each_damaged_run(top, bottom, damage)
		changed |= shifts ? copy_shifted(snapshot, frame, top, bottom, compare) :
				    copy_plain(snapshot, frame, top, bottom, damage->span, compare);

	return changed;
}

static u64 next_sleep(const struct ssd13xx_snapshot *snapshot)
{
	return ssd13xx_deadline(snapshot->changed_at, snapshot->wanted.settings.idle_timeout_ms);
}

static u64 next_shift(const struct ssd13xx_snapshot *snapshot)
{
	return ssd13xx_deadline(snapshot->shifted_at, snapshot->wanted.settings.shift_interval_ms);
}

/* When a lit panel is next due to go dark or to shift, in jiffies. */
u64 ssd13xx_snapshot_next_event(const struct ssd13xx_snapshot *snapshot)
{
	return min(next_sleep(snapshot), next_shift(snapshot));
}

/**
 * ssd13xx_snapshot_take - copy what is wanted, and apply the idle timeout and the pixel shift
 * @snapshot: its damage grows by whatever part of its frame is written
 * @wanted: the settings. Any change to them, or to the picture, restarts the idle time.
 * @frame: the picture
 * @damage: covers all that has changed in @frame since the last snapshot. It is cleared.
 */
void ssd13xx_snapshot_take(struct ssd13xx_snapshot *snapshot, const struct ssd13xx_wanted *wanted,
			   const u8 *frame, struct ssd13xx_damage *damage)
{
	const struct ssd13xx_settings *old = &snapshot->wanted.settings, *new = &wanted->settings;
	bool sleeps = new->idle_timeout_ms;
	bool changed = sleeps && memcmp(&snapshot->wanted, wanted, sizeof(*wanted));

	if (old->shift_interval_ms != new->shift_interval_ms) {
		snapshot->shifted_at = get_jiffies_64();
		snapshot->corner = 0;
	}
	if (old->shift_interval_ms != new->shift_interval_ms || old->invert != new->invert)
		ssd13xx_damage_all(damage, &snapshot->grid);

	snapshot->wanted = *wanted;
	if (copy_damage(snapshot, frame, damage, sleeps) || changed)
		snapshot->changed_at = get_jiffies_64();

	snapshot->dark = !wanted->active || wanted->backlight_off ||
			 ssd13xx_is_due(next_sleep(snapshot));
	if (!snapshot->dark && ssd13xx_is_due(next_shift(snapshot))) {
		snapshot->shifted_at = get_jiffies_64();
		snapshot->corner = (snapshot->corner + 1) % 4;
		ssd13xx_damage_all(damage, &snapshot->grid);
		copy_damage(snapshot, frame, damage, false);
	}

	*damage = (struct ssd13xx_damage) {};
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_snapshot_take);
