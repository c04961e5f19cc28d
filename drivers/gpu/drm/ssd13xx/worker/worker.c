// SPDX-License-Identifier: GPL-2.0-only
/*
 * The worker: when to talk to the chip, and what to do when that fails.
 *
 * One run of it is a pass. A pass takes a snapshot of what is wanted, sends the chip what it lacks,
 * does any upkeep that is due, and schedules the next pass. Upkeep is the status check, which finds
 * a chip that has reset itself, and the refresh, which sends everything again piece by piece.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/ratelimit.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

#include "worker/chip_state.h"
#include "worker/snapshot.h"
#include "worker/worker.h"

/* The wait before a retry doubles, from this up to one of the next two. */
#define RETRY_FIRST_MS		10
/* After a NAK: short enough that a module which is plugged in shows its frame within a second. */
#define RETRY_NAK_MS		320
/* After any other error: long, since adapters log each such failure themselves. */
#define RETRY_OTHER_MS		8000
/* Between status checks. It leaves half a second to repair a brown-out within one second. */
#define CHECK_INTERVAL_MS	500
/* Tries at turning the panel off when the worker stops, after which nothing would retry. */
#define STOP_ATTEMPTS		3

/**
 * struct ssd13xx_worker - the worker and its private state
 * @shared: what it shares with the layers above
 * @dev: for messages
 * @queue: ordered, so that @work and @timer never run together
 * @work: runs when there is something new to send
 * @timer: runs the same code for a retry, a check or a piece of the refresh
 * @snapshot: what to send
 * @version: the version of @shared that @snapshot was taken from
 * @chip: what has been sent
 * @failures: passes that have failed in a row
 * @retry_ms: the wait after the last of those
 * @retry_at: when to try again, in jiffies
 * @refreshed_at: when everything was last sent, in jiffies
 * @checked_at: when the chip was last known to be lit, in jiffies
 * @refreshing: some of a refresh has been sent
 * @log_limit: keeps a flaky bus from filling the log
 * @loss_logged: the loss of the panel has been logged, and its return has not
 * @buffers: the wanted frame, that of @snapshot, and what @chip needs for its RAM
 */
struct ssd13xx_worker {
	struct ssd13xx_shared *shared;
	struct device *dev;
	struct workqueue_struct *queue;
	struct work_struct work;
	struct delayed_work timer;
	struct ssd13xx_snapshot snapshot;
	u64 version;
	struct ssd13xx_chip chip;
	unsigned int failures;
	unsigned int retry_ms;
	u64 retry_at;
	u64 refreshed_at;
	u64 checked_at;
	bool refreshing;
	struct ratelimit_state log_limit;
	bool loss_logged;
	u8 buffers[] __aligned(sizeof(long));
};

/* Makes the panel match the snapshot. Returns as ssd13xx_chip_show() does. */
static int send_snapshot(struct ssd13xx_worker *worker)
{
	struct ssd13xx_wanted *wanted = &worker->snapshot.wanted;
	bool everything;
	int ret;

	/* Send nothing over a logo. It is not lit by us, so it gets no upkeep either. */
	if (wanted->logo && worker->chip.adopted && !wanted->reset && !wanted->backlight_off)
		return 0;

	if (wanted->reset || worker->snapshot.dark) {
		/* After several failures, cut VDD anyway: a chip that has hung may need that. */
		bool force = ssd13xx_chip_can_cut_vdd(&worker->chip) &&
			     worker->failures >= STOP_ATTEMPTS;

		ret = ssd13xx_chip_turn_off(&worker->chip, force);
		if (ret)
			return ret;
		wanted->reset = false;
	}
	if (worker->snapshot.dark)
		return 0;

	everything = !worker->chip.configured;
	ret = ssd13xx_chip_show(&worker->chip, &worker->snapshot);
	if (everything) {
		worker->refreshing = false;
		worker->refreshed_at = get_jiffies_64();
		worker->checked_at = worker->refreshed_at;
	}

	return ret;
}

/* Sends the snapshot again for as long as @ret only asks for that. Returns the last result. */
static int resend_if_asked(struct ssd13xx_worker *worker, int ret)
{
	while (ret < 0 && ssd13xx_chip_asks_to_resend(&worker->chip, ret))
		ret = send_snapshot(worker);

	return ret;
}

static void note_failure(struct ssd13xx_worker *worker, int error)
{
	bool nak = ssd13xx_chip_is_nak(&worker->chip, error);
	unsigned int longest = nak ? RETRY_NAK_MS : RETRY_OTHER_MS;

	if (!worker->failures && !worker->loss_logged) {
		worker->loss_logged = __ratelimit(&worker->log_limit);
		if (worker->loss_logged)
			ssd13xx_chip_log_loss(&worker->chip, error);
	}

	/*
	 * The first retry leaves the panel lit, so that a glitch does not show. If that
	 * fails too, the module may have been unplugged, and will want its reset pulse.
	 */
	if (worker->failures)
		ssd13xx_chip_hold_reset(&worker->chip);

	worker->retry_ms = worker->failures ? min(2 * worker->retry_ms, longest) : RETRY_FIRST_MS;
	worker->retry_at = ssd13xx_deadline(get_jiffies_64(), worker->retry_ms);
	if (worker->failures < UINT_MAX)
		worker->failures++;
}

static void note_success(struct ssd13xx_worker *worker)
{
	/* Wait until it is lit: turning it off succeeds by the reset line alone. */
	if (worker->loss_logged && worker->chip.lit) {
		dev_info(worker->dev, "panel is back\n");
		worker->loss_logged = false;
	}
	worker->failures = 0;
}

static u64 next_refresh(struct ssd13xx_worker *worker)
{
	return ssd13xx_deadline(worker->refreshed_at,
				worker->snapshot.wanted.settings.refresh_interval_ms);
}

/* When to read the status byte. A user who turns the refresh off wants a quiet bus: never then. */
static u64 next_check(struct ssd13xx_worker *worker)
{
	if (!ssd13xx_chip_has_status(&worker->chip) ||
	    !worker->snapshot.wanted.settings.refresh_interval_ms)
		return SSD13XX_NEVER;

	return ssd13xx_deadline(worker->checked_at, CHECK_INTERVAL_MS);
}

static u64 next_upkeep(struct ssd13xx_worker *worker)
{
	return worker->chip.lit ? min(next_check(worker), next_refresh(worker)) : SSD13XX_NEVER;
}

/* Checks the chip and sends one piece of the refresh, where due. Sets @refreshed after the last. */
static int keep_up(struct ssd13xx_worker *worker, bool *refreshed)
{
	int ret = 0;

	if (ssd13xx_is_due(next_check(worker))) {
		worker->checked_at = get_jiffies_64();
		ret = ssd13xx_chip_check(&worker->chip);
	}
	if (ret || !ssd13xx_is_due(next_refresh(worker)))
		return ret;

	ret = ssd13xx_chip_refresh(&worker->chip, !worker->refreshing);
	worker->refreshing = ret > 0;
	*refreshed = !ret;
	if (*refreshed)
		worker->refreshed_at = get_jiffies_64();

	return ret;
}

static void schedule_next_pass(struct ssd13xx_worker *worker)
{
	u64 when = SSD13XX_NEVER, now = get_jiffies_64();
	struct ssd13xx_shared *shared = worker->shared;

	lockdep_assert_held(&shared->lock);

	if (shared->lost)
		when = worker->retry_at;
	else if (worker->chip.lit)
		when = min(next_upkeep(worker), ssd13xx_snapshot_next_event(&worker->snapshot));

	if (shared->stopped || when == SSD13XX_NEVER)
		cancel_delayed_work(&worker->timer);
	else
		mod_delayed_work(worker->queue, &worker->timer, max(when, now) - now);
}

/* Returns false if it took none, as between the pieces of a refresh when nothing has changed. */
static bool take_snapshot(struct ssd13xx_worker *worker)
{
	struct ssd13xx_shared *shared = worker->shared;
	bool take;

	mutex_lock(&shared->lock);
	take = !worker->refreshing || worker->failures || worker->version != shared->version;
	if (take) {
		/* Keep asking for a reset that a failure cut short. */
		shared->wanted.reset |= worker->snapshot.wanted.reset;
		ssd13xx_snapshot_take(&worker->snapshot, &shared->wanted, shared->frame,
				      &shared->damage);
		shared->wanted.reset = false;
		worker->version = shared->version;
	}
	mutex_unlock(&shared->lock);

	return take;
}

static void run_pass(struct ssd13xx_worker *worker)
{
	struct ssd13xx_shared *shared = worker->shared;
	bool drew, refreshed = false, recovered;
	bool took = take_snapshot(worker);
	u64 version = worker->version;
	int ret;

	/* Abandon a refresh that is no longer due because its interval has been changed. */
	if (worker->refreshing && !ssd13xx_is_due(next_refresh(worker)))
		worker->refreshing = false;

	ssd13xx_chip_begin_pass(&worker->chip, worker->snapshot.wanted.settings.max_message_bytes);
	ret = took ? resend_if_asked(worker, send_snapshot(worker)) : 0;
	drew = ret > 0;

	/*
	 * Do upkeep in every pass, so that constant drawing cannot starve it. Report the frame as
	 * sent first, so that no flip waits for the upkeep.
	 */
	if (ret >= 0 && ssd13xx_is_due(next_upkeep(worker))) {
		mutex_lock(&shared->lock);
		shared->sent(shared, version);
		mutex_unlock(&shared->lock);
		ret = resend_if_asked(worker, keep_up(worker, &refreshed));
	}

	if (ret < 0)
		note_failure(worker, ret);
	else
		note_success(worker);

	mutex_lock(&shared->lock);
	recovered = ret >= 0 && shared->lost;
	shared->counters.frames += drew;
	shared->counters.refreshes += refreshed;
	shared->counters.errors += ret < 0;
	shared->counters.recoveries += recovered;
	shared->counters.bytes = ssd13xx_chip_bytes_sent(&worker->chip);
	shared->lost = ret < 0;
	/* If the panel is lost, complete every flip, even one committed during this pass. */
	shared->sent(shared, shared->lost ? shared->version : version);
	/* Kicks are ignored while the panel is lost, so make up for any during this pass. */
	if (recovered)
		ssd13xx_worker_kick(shared);
	schedule_next_pass(worker);
	mutex_unlock(&shared->lock);
}

static void ssd13xx_worker_work(struct work_struct *work)
{
	struct ssd13xx_worker *worker = container_of(work, struct ssd13xx_worker, work);

	/* If a pass has failed since this was queued, leave the change to the retry timer. */
	if (!worker->failures)
		run_pass(worker);
}

static void ssd13xx_worker_timer(struct work_struct *work)
{
	run_pass(container_of(work, struct ssd13xx_worker, timer.work));
}

/**
 * ssd13xx_worker_kick - have the worker act on a change to what is wanted
 * @shared: locked
 *
 * Return: true if a pass is on its way for @shared->version. If not, the change waits for a retry
 * or a resume.
 */
bool ssd13xx_worker_kick(struct ssd13xx_shared *shared)
{
	lockdep_assert_held(&shared->lock);

	if (shared->stopped || shared->lost)
		return false;

	shared->version++;
	queue_work(shared->worker->queue, &shared->worker->work);

	return true;
}

/* Kicks the worker, drops the lock, and waits for the pass, unless the panel is lost or stopped. */
void ssd13xx_worker_unlock_and_wait(struct ssd13xx_shared *shared)
{
	bool kicked = ssd13xx_worker_kick(shared);

	mutex_unlock(&shared->lock);
	if (kicked)
		flush_work(&shared->worker->work);
}

/* Waits for any pass, and stops the worker until ssd13xx_worker_start(). The panel stays lit. */
void ssd13xx_worker_stop_lit(struct ssd13xx_shared *shared)
{
	mutex_lock(&shared->lock);
	shared->stopped = true;
	shared->sent(shared, shared->version);
	mutex_unlock(&shared->lock);

	flush_work(&shared->worker->work);
	cancel_delayed_work_sync(&shared->worker->timer);
}

/* Stops the worker, and turns the panel off, whatever is wanted. */
void ssd13xx_worker_stop(struct ssd13xx_shared *shared)
{
	struct ssd13xx_worker *worker = shared->worker;
	unsigned int attempt;
	int ret;

	ssd13xx_worker_stop_lit(shared);

	for (attempt = 1; ; attempt++) {
		ret = ssd13xx_chip_turn_off(&worker->chip, attempt == STOP_ATTEMPTS);
		if (!ret || attempt == STOP_ATTEMPTS)
			break;
		msleep(RETRY_FIRST_MS << attempt);
	}
	if (ret && !worker->loss_logged)
		dev_err(worker->dev, "cannot turn the panel off (%pe)\n", ERR_PTR(ret));
}

void ssd13xx_worker_start(struct ssd13xx_shared *shared)
{
	shared->worker->failures = 0;

	mutex_lock(&shared->lock);
	shared->stopped = false;
	shared->lost = false;
	ssd13xx_worker_kick(shared);
	mutex_unlock(&shared->lock);
}

/**
 * ssd13xx_worker_init - make a worker, which starts out stopped, and all the buffers of a panel
 * @shared: zero, but for its lock. Call ssd13xx_worker_fini() even if this fails.
 * @dev: has the supplies and the reset line
 * @panel: must outlast it
 * @bus: is copied
 *
 * Return: 0 or a negative error.
 */
int ssd13xx_worker_init(struct ssd13xx_shared *shared, struct device *dev,
			const struct ssd13xx_panel *panel, const struct ssd13xx_bus *bus)
{
	struct ssd13xx_grid grid = ssd13xx_panel_grid(panel);
	size_t frame = ssd13xx_frame_size(&grid), size = 2 * frame + ssd13xx_ram_size(panel);
	struct ssd13xx_worker *worker;
	int ret;

	worker = kvzalloc(struct_size(worker, buffers, size), GFP_KERNEL);
	if (!worker)
		return -ENOMEM;

	shared->worker = worker;
	shared->buffer_bytes = size + SSD13XX_MAX_WRITE + (bus->spi_hz ? SSD13XX_SPI_BUFFER : 0);
	shared->frame = worker->buffers;
	shared->stopped = true;
	worker->shared = shared;
	worker->dev = dev;
	worker->snapshot = (struct ssd13xx_snapshot) { panel, grid, worker->buffers + frame };
	INIT_WORK(&worker->work, ssd13xx_worker_work);
	INIT_DELAYED_WORK(&worker->timer, ssd13xx_worker_timer);
	ratelimit_default_init(&worker->log_limit);

	ret = ssd13xx_chip_init(&worker->chip, dev, panel, bus, worker->buffers + 2 * frame);
	if (ret)
		return ret;
	/* A boot loader may have left it lit, so have the first pass turn it off in any case. */
	shared->wanted.reset = worker->chip.started;
	shared->wanted.logo = panel->flags & SSD13XX_BOOT_ON;

	worker->queue = alloc_ordered_workqueue("ssd13xx-%s", 0, dev_name(dev));

	return worker->queue ? 0 : -ENOMEM;
}

/*
 * Keeps a boot loader's picture, if the node says that there is one. Call before the worker first
 * starts. This may enable supplies, which only ssd13xx_worker_stop() is sure to disable.
 */
void ssd13xx_worker_adopt(struct ssd13xx_shared *shared)
{
	struct ssd13xx_chip *chip = &shared->worker->chip;

	if (!(chip->panel->flags & SSD13XX_BOOT_ON) || !ssd13xx_chip_adopt(chip))
		return;

	mutex_lock(&shared->lock);
	shared->wanted.reset = false;
	mutex_unlock(&shared->lock);
}

/* Call once the worker has stopped, and nothing can change what is wanted any more. */
void ssd13xx_worker_fini(struct ssd13xx_shared *shared)
{
	if (shared->worker && shared->worker->queue)
		destroy_workqueue(shared->worker->queue);
	kvfree(shared->worker);
}
