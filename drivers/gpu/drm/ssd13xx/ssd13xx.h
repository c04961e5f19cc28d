/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The driver holds what the panel should show and what the chip is known to hold.
 * Commits, sysfs and the backlight change only the first. One worker, the only user of
 * the bus, sends the difference. After an error or a power cut it forgets what it knew,
 * and the same code sends everything.
 */
#ifndef SSD13XX_H
#define SSD13XX_H

#include <linux/jiffies.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/ratelimit.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "ssd13xx_compat.h"
#include "ssd13xx_ram.h"
#include "ssd13xx_tables.h"
#include "ssd13xx_wire.h"

/* What user space sets through sysfs. Documentation/ABI/ gives the meanings. */
struct ssd13xx_settings {
	u32 contrast;
	u32 precharge;
	u32 refresh_interval_ms;
	u32 max_message_bytes;
	u32 threshold;
	u32 dither;
	u32 invert;
	u32 idle_timeout_ms;
	u32 shift_interval_ms;
	u32 lit_at_shutdown;
	u32 vcomh;
	u32 scroll;
};

/**
 * struct ssd13xx_wanted - what the panel should show
 * @frame: the picture
 * @settings: from sysfs
 * @active: the CRTC is on
 * @backlight_off: the backlight device is powered down
 * @reset: start again from power-up, once
 */
struct ssd13xx_wanted {
	struct ssd13xx_frame frame;
	struct ssd13xx_settings settings;
	bool active;
	bool backlight_off;
	bool reset;
};

/* A completion event, and the vblank count at its commit. It holds a vblank reference. */
struct ssd13xx_flip {
	struct drm_pending_vblank_event *event;
	u64 vblank;
};

struct ssd13xx_supply {
	const char *property;
	struct regulator *regulator;	/* NULL if the board does not switch it */
	bool on;
};

struct ssd13xx_power {
	struct gpio_desc *reset;
	struct pwm_device *clock;
	int clock_period_ns;
	struct ssd13xx_supply vdd;
	struct ssd13xx_supply vcc;
	struct ssd13xx_supply vbat;
	bool settled;		/* no supply has switched since the last wait for them */
	const char *failed;	/* the property behind the latest error, if one was */
};

/**
 * struct ssd13xx_status - what the status byte is worth
 * @trusted: it was seen to follow the display off and on
 * @useless: it failed that trial, or the bus has none, so it is never read
 * @misses: reads in a row that did not find a lit chip on
 */
struct ssd13xx_status {
	bool trusted;
	bool useless;
	u8 misses;
};

/**
 * struct ssd13xx_chip - what the chip is known to hold
 * @ram: the picture
 * @settings: as last sent, if @configured
 * @status: whether it can be asked
 * @started: it has power and has been reset, and has not been turned off since
 * @configured: no error has cast doubt on its registers
 * @lit: it was turned on, so turning it off to configure it would flicker
 */
struct ssd13xx_chip {
	struct ssd13xx_ram ram;
	struct ssd13xx_settings settings;
	struct ssd13xx_status status;
	bool started;
	bool configured;
	bool lit;
};

/**
 * struct ssd13xx_screen - what lies between the wanted picture and the one that is sent
 * @changed_at: when the wanted picture or a setting last changed, in jiffies
 * @shifted_at: when @shift last moved on, in jiffies
 * @shift: the corner of a two-by-two square that the picture is at
 * @frame: scratch
 */
struct ssd13xx_screen {
	u64 changed_at;
	u64 shifted_at;
	u8 shift;
	struct ssd13xx_frame frame;
};

struct ssd13xx_counters {
	u64 frames;
	u64 bytes;
	u64 errors;
	u64 recoveries;
	u64 refreshes;
};

/**
 * struct ssd13xx_worker - the worker and its private state
 * @queue: ordered, so that @work and @timer never run together
 * @work: runs when there is something new to send
 * @timer: runs the same code for a retry, a check or a piece of the refresh
 * @target: a copy of what is wanted, so that the bus is used without the lock
 * @failures: passes that have failed in a row
 * @retry_ms: the wait after the last of those
 * @retry_at: when to try again, in jiffies
 * @refreshed_at: when everything was last sent, in jiffies
 * @checked_at: when the chip was last known to be lit, in jiffies
 * @refreshing: some of a refresh has been sent
 * @log_limit: keeps a flaky bus from filling the log
 * @loss_logged: the log owes a line to say that the panel is back
 */
struct ssd13xx_worker {
	struct workqueue_struct *queue;
	struct work_struct work;
	struct delayed_work timer;
	struct ssd13xx_wanted target;
	unsigned int failures;
	unsigned int retry_ms;
	u64 retry_at;
	u64 refreshed_at;
	u64 checked_at;
	bool refreshing;
	struct ratelimit_state log_limit;
	bool loss_logged;
};

/**
 * struct ssd13xx_console - keeps the text console off the panel. The console lock guards it.
 * @driver: had the consoles before the panel came, or NULL if fbcon may have them
 * @helper: as given to the driver's fbdev_probe hook
 * @info: the panel's framebuffer
 * @notifier: sees a deferred takeover begin
 * @work: undoes it
 */
struct ssd13xx_console {
	const struct consw *driver;
	struct drm_fb_helper *helper;
	struct fb_info *info;
	struct notifier_block notifier;
	struct work_struct work;
};

/**
 * struct ssd13xx_override - what to use in place of a node's compatible and geometry
 * @device: the name of the device that it is for
 * @panel: the module
 * @rotation: as the property
 * @column_offset: as the property, or -1 for the module's own
 */
struct ssd13xx_override {
	char device[32];
	const struct ssd13xx_panel *panel;
	unsigned int rotation;
	int column_offset;
};

struct ssd13xx_device {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;

	/* Constant after probe. */
	struct ssd13xx_panel panel;
	struct drm_display_mode mode;
	struct backlight_device *backlight;
	bool is_spi;

	/* Tries again to read a framebuffer. Never queued while @stopped. */
	struct delayed_work redraw;

	struct ssd13xx_console console;

	/*
	 * Guards the six members below it. Never held while using the bus or waiting for
	 * the worker. Nests inside the modeset locks and the backlight's.
	 */
	struct mutex lock;
	struct ssd13xx_wanted wanted;
	struct ssd13xx_flip flip;	/* completes once @wanted.frame has been sent */
	struct ssd13xx_counters counters;
	bool frame_is_stale;		/* the next commit must convert more than its damage */
	bool lost;			/* the last pass failed, and a retry is scheduled */
	bool stopped;			/* the worker must not run */

	/* These belong to the worker, or while @stopped to whoever stopped it. */
	struct ssd13xx_worker worker;
	struct ssd13xx_screen screen;
	struct ssd13xx_power power;
	struct ssd13xx_chip chip;
	struct ssd13xx_wire *wire;
};

static inline struct ssd13xx_device *to_ssd13xx(struct drm_device *drm)
{
	return container_of(drm, struct ssd13xx_device, drm);
}

#define SSD13XX_NEVER U64_MAX

/* In 64-bit jiffies, which do not wrap. An interval of 0 is off. */
static inline u64 ssd13xx_deadline(u64 since, unsigned int interval_ms)
{
	return interval_ms ? since + msecs_to_jiffies(interval_ms) : SSD13XX_NEVER;
}

/* Not time_after64(), to which SSD13XX_NEVER is in the past. */
static inline bool ssd13xx_is_due(u64 deadline)
{
	u64 now = get_jiffies_64();

	return now >= deadline;
}

/* ssd13xx_backlight.c */
int ssd13xx_backlight_init(struct ssd13xx_device *ssd);

/* ssd13xx_chip.c */
int ssd13xx_chip_show(struct ssd13xx_device *ssd, const struct ssd13xx_frame *frame,
		      const struct ssd13xx_settings *settings);
int ssd13xx_chip_check(struct ssd13xx_device *ssd);
int ssd13xx_chip_refresh(struct ssd13xx_device *ssd, bool first);
int ssd13xx_chip_turn_off(struct ssd13xx_device *ssd, bool force);

/* ssd13xx_console.c */
void ssd13xx_console_init(struct ssd13xx_device *ssd);
void ssd13xx_console_guard(struct ssd13xx_device *ssd);
void ssd13xx_console_fini(struct ssd13xx_device *ssd);

/* ssd13xx_debugfs.c */
void ssd13xx_debugfs_init(struct drm_minor *minor);

/* ssd13xx_fbdev.c */
int ssd13xx_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void ssd13xx_fbdev_init(struct ssd13xx_device *ssd);
void ssd13xx_fbdev_start(struct ssd13xx_device *ssd);

/* ssd13xx_flush.c */
int ssd13xx_flush_init(struct ssd13xx_device *ssd);
bool ssd13xx_flush_kick(struct ssd13xx_device *ssd);
void ssd13xx_flush_unlock_and_wait(struct ssd13xx_device *ssd);
void ssd13xx_flush_stop(struct ssd13xx_device *ssd);
void ssd13xx_flush_stop_lit(struct ssd13xx_device *ssd);
void ssd13xx_flush_start(struct ssd13xx_device *ssd);

/* ssd13xx_kms.c */
extern const struct drm_driver ssd13xx_drm_driver;
int ssd13xx_kms_init(struct ssd13xx_device *ssd);
int ssd13xx_kms_redraw(struct ssd13xx_device *ssd);

/* ssd13xx_override.c */
bool ssd13xx_get_override(struct device *dev, struct ssd13xx_override *override);

/* ssd13xx_power.c */
int ssd13xx_power_init(struct ssd13xx_device *ssd);
bool ssd13xx_power_may_be_on(struct ssd13xx_device *ssd);
int ssd13xx_power_up_logic(struct ssd13xx_device *ssd);
int ssd13xx_power_up_glass(struct ssd13xx_device *ssd);
bool ssd13xx_power_hold_reset(struct ssd13xx_device *ssd);
int ssd13xx_power_down(struct ssd13xx_device *ssd);

/* ssd13xx_properties.c */
int ssd13xx_read_properties(struct device *dev, struct ssd13xx_panel *panel,
			    const struct ssd13xx_override *override);

/* ssd13xx_screen.c */
void ssd13xx_screen_note(struct ssd13xx_screen *screen, const struct ssd13xx_wanted *old,
			 const struct ssd13xx_wanted *new);
u64 ssd13xx_screen_next_event(const struct ssd13xx_screen *screen,
			      const struct ssd13xx_settings *settings);
const struct ssd13xx_frame *ssd13xx_screen_compose(struct ssd13xx_screen *screen,
						   const struct ssd13xx_panel *panel,
						   const struct ssd13xx_wanted *wanted);

/* ssd13xx_status.c */
void ssd13xx_status_try(struct ssd13xx_device *ssd, bool off);
int ssd13xx_status_is_off(struct ssd13xx_device *ssd);

/* ssd13xx_sysfs.c */
void ssd13xx_settings_init(struct ssd13xx_device *ssd);

/* ssd13xx_vblank.c */
int ssd13xx_vblank_init(struct ssd13xx_device *ssd);
struct ssd13xx_flip ssd13xx_flip_begin(struct drm_crtc *crtc);
void ssd13xx_flip_complete(struct drm_crtc *crtc, struct ssd13xx_flip *flip);

#endif
