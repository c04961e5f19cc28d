// SPDX-License-Identifier: GPL-2.0-only
/* The worker: when to talk to the chip, and what to do when that fails. */

#include <linux/delay.h>

#include <drm/drm_managed.h>

#include "ssd13xx.h"

#define RETRY_FIRST_MS		10
/* This wait leaves time to power up and send a frame within a second. */
#define RETRY_NAK_MS		320
/* Adapters log any other failure themselves, each time. */
#define RETRY_OTHER_MS		8000
/* The other half of the second is for the repair. */
#define CHECK_INTERVAL_MS	500
/* Nothing retries after a stop, so a glitch at that moment is given this many goes. */
#define STOP_ATTEMPTS		3

static int send_target(struct ssd13xx_device *ssd)
{
	struct ssd13xx_worker *worker = &ssd->worker;
	struct ssd13xx_wanted *target = &worker->target;
	const struct ssd13xx_frame *frame;
	bool everything;
	int ret;

	ssd13xx_wire_set_limit(ssd->wire, target->settings.max_message_bytes);
	frame = ssd13xx_screen_compose(&ssd->screen, &ssd->panel, target);

	if (target->reset || !frame) {
		/* A chip that has hung may answer again only once it has lost VDD. */
		bool force = ssd->power.vdd.regulator && worker->failures >= STOP_ATTEMPTS;

		ret = ssd13xx_chip_turn_off(ssd, force);
		if (ret)
			return ret;
		target->reset = false;
	}
	if (!frame)
		return 0;

	everything = !ssd->chip.configured;
	ret = ssd13xx_chip_show(ssd, frame, &target->settings);
	if (everything) {
		worker->refreshing = false;
		worker->refreshed_at = get_jiffies_64();
		worker->checked_at = worker->refreshed_at;
	}

	return ret;
}

/* Two errors ask for everything to be sent again at once. Neither can go on for ever. */
static int see_through(struct ssd13xx_device *ssd, int ret)
{
	struct device *dev = ssd->drm.dev;

	for (; !ssd->power.failed; ret = send_target(ssd)) {
		if (ret == -EMSGSIZE)
			dev_info(dev, "the adapter refuses long messages; trying %u bytes\n",
				 ssd->wire->bus.max_write + 1);
		else if (ret == -ERESTART)
			dev_warn_ratelimited(dev, "panel went dark by itself, as after a dip in its supply; starting it again\n");
		else
			break;
	}

	return ret;
}

static bool is_nak(const struct ssd13xx_bus *bus, int error)
{
	return error == -ENXIO || error == -EREMOTEIO || error == bus->nak;
}

static void log_loss(struct ssd13xx_device *ssd, int error)
{
	struct device *dev = ssd->drm.dev;

	if (ssd->power.failed)
		dev_err(dev, "panel lost: cannot switch %s (%pe); will keep trying\n",
			ssd->power.failed, ERR_PTR(error));
	else if (ssd->is_spi)
		dev_err(dev, "panel lost: the SPI controller or the D/C line failed (%pe); will keep trying\n",
			ERR_PTR(error));
	else
		dev_err(dev, "panel lost: no answer (%pe); check its power and wiring, the address (0x3c or 0x3d), the reset pin, and that it is strapped for I2C with D1 joined to D2; will keep trying\n",
			ERR_PTR(error));
}

static void note_failure(struct ssd13xx_device *ssd, int error)
{
	struct ssd13xx_worker *worker = &ssd->worker;
	unsigned int longest = is_nak(&ssd->wire->bus, error) ? RETRY_NAK_MS : RETRY_OTHER_MS;

	if (!worker->failures && !worker->loss_logged) {
		worker->loss_logged = __ratelimit(&worker->log_limit);
		if (worker->loss_logged)
			log_loss(ssd, error);
	}

	/*
	 * The first retry leaves the panel lit, so that a glitch does not show. If that
	 * fails too, the module may have been unplugged, and will want its reset pulse.
	 */
	if (worker->failures && ssd13xx_power_hold_reset(ssd)) {
		ssd->chip.started = false;
		ssd->chip.lit = false;
	}

	worker->retry_ms = worker->failures ? min(2 * worker->retry_ms, longest) : RETRY_FIRST_MS;
	worker->retry_at = ssd13xx_deadline(get_jiffies_64(), worker->retry_ms);
	if (worker->failures < UINT_MAX)
		worker->failures++;
}

static void note_success(struct ssd13xx_device *ssd)
{
	struct ssd13xx_worker *worker = &ssd->worker;

	/* A chip that was turned off by its reset line has not been heard from. */
	if (worker->loss_logged && ssd->chip.lit) {
		dev_info(ssd->drm.dev, "panel is back\n");
		worker->loss_logged = false;
	}
	worker->failures = 0;
}

static u64 next_refresh(struct ssd13xx_device *ssd)
{
	struct ssd13xx_worker *worker = &ssd->worker;

	return ssd13xx_deadline(worker->refreshed_at, worker->target.settings.refresh_interval_ms);
}

/* Turning the refresh off asks for a quiet bus, so that stops the checks too. */
static u64 next_check(struct ssd13xx_device *ssd)
{
	struct ssd13xx_worker *worker = &ssd->worker;

	if (!ssd->chip.status.trusted || !worker->target.settings.refresh_interval_ms)
		return SSD13XX_NEVER;

	return ssd13xx_deadline(worker->checked_at, CHECK_INTERVAL_MS);
}

static u64 next_upkeep(struct ssd13xx_device *ssd)
{
	return ssd->chip.lit ? min(next_check(ssd), next_refresh(ssd)) : SSD13XX_NEVER;
}

/* Checks the chip and sends one piece of the refresh, where due. Sets @refreshed after the last. */
static int keep_up(struct ssd13xx_device *ssd, bool *refreshed)
{
	struct ssd13xx_worker *worker = &ssd->worker;
	int ret = 0;

	if (ssd13xx_is_due(next_check(ssd))) {
		worker->checked_at = get_jiffies_64();
		ret = ssd13xx_chip_check(ssd);
	}
	if (ret || !ssd13xx_is_due(next_refresh(ssd)))
		return ret;

	ret = ssd13xx_chip_refresh(ssd, !worker->refreshing);
	worker->refreshing = ret > 0;
	*refreshed = !ret;
	if (*refreshed)
		worker->refreshed_at = get_jiffies_64();

	return ret;
}

static void schedule_next_pass(struct ssd13xx_device *ssd)
{
	struct ssd13xx_worker *worker = &ssd->worker;
	u64 when = SSD13XX_NEVER, now = get_jiffies_64();

	lockdep_assert_held(&ssd->lock);

	if (ssd->lost)
		when = worker->retry_at;
	else if (ssd->chip.lit)
		when = min(next_upkeep(ssd),
			   ssd13xx_screen_next_event(&ssd->screen, &worker->target.settings));

	if (ssd->stopped || when == SSD13XX_NEVER)
		cancel_delayed_work(&worker->timer);
	else
		mod_delayed_work(worker->queue, &worker->timer, max(when, now) - now);
}

static void take_target(struct ssd13xx_device *ssd, struct ssd13xx_flip *flip)
{
	struct ssd13xx_wanted *target = &ssd->worker.target;

	mutex_lock(&ssd->lock);
	/* A reset that a failure cut short is still owed. */
	ssd->wanted.reset |= target->reset;
	ssd13xx_screen_note(&ssd->screen, target, &ssd->wanted);
	*target = ssd->wanted;
	ssd->wanted.reset = false;
	swap(*flip, ssd->flip);
	mutex_unlock(&ssd->lock);
}

static void run_pass(struct ssd13xx_device *ssd)
{
	struct ssd13xx_worker *worker = &ssd->worker;
	struct ssd13xx_flip flip = {};
	bool drew, refreshed = false, recovered;
	int ret;

	take_target(ssd, &flip);
	/* A refresh that a new interval has called off starts afresh next time. */
	worker->refreshing &= ssd13xx_is_due(next_refresh(ssd));

	ssd->power.failed = NULL;
	ret = see_through(ssd, send_target(ssd));
	drew = ret > 0;

	/* Every pass takes its share, so drawing cannot starve this, but no client waits for it. */
	if (ret >= 0 && ssd13xx_is_due(next_upkeep(ssd))) {
		ssd13xx_flip_complete(&ssd->crtc, &flip);
		ret = see_through(ssd, keep_up(ssd, &refreshed));
	}

	if (ret < 0)
		note_failure(ssd, ret);
	else
		note_success(ssd);

	mutex_lock(&ssd->lock);
	recovered = ret >= 0 && ssd->lost;
	ssd->counters.frames += drew;
	ssd->counters.refreshes += refreshed;
	ssd->counters.errors += ret < 0;
	ssd->counters.recoveries += recovered;
	ssd->counters.bytes = ssd->wire->bytes_sent;
	ssd->lost = ret < 0;
	/* No client waits for a dead bus, not even one that committed during this pass. */
	ssd13xx_flip_complete(&ssd->crtc, &flip);
	if (ssd->lost)
		ssd13xx_flip_complete(&ssd->crtc, &ssd->flip);
	/* While the panel was lost, a change during this pass could not ask for another. */
	if (recovered)
		ssd13xx_flush_kick(ssd);
	schedule_next_pass(ssd);
	mutex_unlock(&ssd->lock);
}

static void ssd13xx_flush_work(struct work_struct *work)
{
	struct ssd13xx_device *ssd = container_of(work, struct ssd13xx_device, worker.work);

	/* This may have been queued just before a failure. The retry will see to it. */
	if (!ssd->worker.failures)
		run_pass(ssd);
}

static void ssd13xx_flush_timer(struct work_struct *work)
{
	run_pass(container_of(work, struct ssd13xx_device, worker.timer.work));
}

/**
 * ssd13xx_flush_kick - have the worker act on a change to @ssd->wanted
 * @ssd: the device, locked
 *
 * Return: true if a pass is on its way. If not, the change waits for a retry or a resume.
 */
bool ssd13xx_flush_kick(struct ssd13xx_device *ssd)
{
	lockdep_assert_held(&ssd->lock);

	if (ssd->stopped || ssd->lost)
		return false;

	queue_work(ssd->worker.queue, &ssd->worker.work);

	return true;
}

/* Ends a change to @ssd->wanted, and returns once a working panel has taken it. */
void ssd13xx_flush_unlock_and_wait(struct ssd13xx_device *ssd)
{
	bool kicked = ssd13xx_flush_kick(ssd);

	mutex_unlock(&ssd->lock);
	if (kicked)
		flush_work(&ssd->worker.work);
}

/* Lets a pass that is on its way end, and then leaves the bus alone until ssd13xx_flush_start(). */
void ssd13xx_flush_stop_lit(struct ssd13xx_device *ssd)
{
	mutex_lock(&ssd->lock);
	ssd->stopped = true;
	ssd13xx_flip_complete(&ssd->crtc, &ssd->flip);
	mutex_unlock(&ssd->lock);

	flush_work(&ssd->worker.work);
	cancel_delayed_work_sync(&ssd->worker.timer);
}

/* The same, but ends with the panel off, whatever is wanted. */
void ssd13xx_flush_stop(struct ssd13xx_device *ssd)
{
	unsigned int attempt;
	int ret;

	ssd13xx_flush_stop_lit(ssd);

	for (attempt = 1; ; attempt++) {
		ret = ssd13xx_chip_turn_off(ssd, attempt == STOP_ATTEMPTS);
		if (!ret || attempt == STOP_ATTEMPTS)
			break;
		msleep(RETRY_FIRST_MS << attempt);
	}
	if (ret && !ssd->worker.loss_logged)
		dev_err(ssd->drm.dev, "cannot turn the panel off (%pe)\n", ERR_PTR(ret));
}

void ssd13xx_flush_start(struct ssd13xx_device *ssd)
{
	ssd->worker.failures = 0;

	mutex_lock(&ssd->lock);
	ssd->stopped = false;
	ssd->lost = false;
	ssd13xx_flush_kick(ssd);
	mutex_unlock(&ssd->lock);
}

static void ssd13xx_flush_release(struct drm_device *drm, void *queue)
{
	destroy_workqueue(queue);
}

/* The worker starts out stopped. */
int ssd13xx_flush_init(struct ssd13xx_device *ssd)
{
	struct ssd13xx_worker *worker = &ssd->worker;

	ssd->stopped = true;
	INIT_WORK(&worker->work, ssd13xx_flush_work);
	INIT_DELAYED_WORK(&worker->timer, ssd13xx_flush_timer);
	ratelimit_default_init(&worker->log_limit);

	worker->queue = alloc_ordered_workqueue("ssd13xx-%s", 0, dev_name(ssd->drm.dev));
	if (!worker->queue)
		return -ENOMEM;

	return drmm_add_action_or_reset(&ssd->drm, ssd13xx_flush_release, worker->queue);
}
