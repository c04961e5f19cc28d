// SPDX-License-Identifier: GPL-2.0-only
/* The worker: when to talk to the chip, and what to do when that fails. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/ratelimit.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

#include "worker/chip_state.h"
#include "worker/snapshot.h"
#include "worker/worker.h"

#define RETRY_FIRST_MS		10
/* This wait leaves time to power up and send a frame within a second. */
#define RETRY_NAK_MS		320
/* Adapters log any other failure themselves, each time. */
#define RETRY_OTHER_MS		8000
/* The other half of the second is for the repair. */
#define CHECK_INTERVAL_MS	500
/* Nothing retries after a stop, so a glitch at that moment is given this many goes. */
#define STOP_ATTEMPTS		3

/**
 * struct ssd13xx_worker - the worker and its private state
 * @shared: what it shares with the front
 * @dev: for messages
 * @queue: ordered, so that @work and @timer never run together
 * @work: runs when there is something new to send
 * @timer: runs the same code for a retry, a check or a piece of the refresh
 * @snapshot: what to send
 * @version: that of @snapshot
 * @chip: what has been sent
 * @failures: passes that have failed in a row
 * @retry_ms: the wait after the last of those
 * @retry_at: when to try again, in jiffies
 * @refreshed_at: when everything was last sent, in jiffies
 * @checked_at: when the chip was last known to be lit, in jiffies
 * @refreshing: some of a refresh has been sent
 * @log_limit: keeps a flaky bus from filling the log
 * @loss_logged: the log owes a line to say that the panel is back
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

static int send_target(struct ssd13xx_worker *worker)
{
	struct ssd13xx_wanted *target = &worker->snapshot.target;
	bool everything;
	int ret;

	ssd13xx_wire_set_limit(&worker->chip.wire, target->settings.max_message_bytes);

	if (target->reset || worker->snapshot.dark) {
		/* A chip that has hung may answer again only once it has lost VDD. */
		bool force = worker->chip.power.vdd.regulator && worker->failures >= STOP_ATTEMPTS;

		ret = ssd13xx_chip_turn_off(&worker->chip, force);
		if (ret)
			return ret;
		target->reset = false;
	}
	if (worker->snapshot.dark)
		return 0;

	everything = !worker->chip.configured;
	ret = ssd13xx_chip_show(&worker->chip, worker->snapshot.frame, &target->settings);
	if (everything) {
		worker->refreshing = false;
		worker->refreshed_at = get_jiffies_64();
		worker->checked_at = worker->refreshed_at;
	}

	return ret;
}

/* Two errors ask for everything to be sent again at once. Neither can go on for ever. */
static int see_through(struct ssd13xx_worker *worker, int ret)
{
	struct device *dev = worker->dev;

	for (; !worker->chip.power.failed; ret = send_target(worker)) {
		if (ret == -EMSGSIZE)
			dev_info(dev, "the adapter refuses long messages; trying %u bytes\n",
				 worker->chip.wire.bus.max_write + 1);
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

static void log_loss(struct ssd13xx_worker *worker, int error)
{
	struct device *dev = worker->dev;

	if (worker->chip.power.failed)
		dev_err(dev, "panel lost: cannot switch %s (%pe); will keep trying\n",
			worker->chip.power.failed, ERR_PTR(error));
	else if (worker->chip.wire.bus.spi_hz)
		dev_err(dev, "panel lost: the SPI controller or the D/C line failed (%pe); will keep trying\n",
			ERR_PTR(error));
	else
		dev_err(dev, "panel lost: no answer (%pe); check its power and wiring, the address (0x3c or 0x3d), the reset pin, and that it is strapped for I2C with D1 joined to D2; will keep trying\n",
			ERR_PTR(error));
}

static void note_failure(struct ssd13xx_worker *worker, int error)
{
	bool nak = is_nak(&worker->chip.wire.bus, error);
	unsigned int longest = nak ? RETRY_NAK_MS : RETRY_OTHER_MS;

	if (!worker->failures && !worker->loss_logged) {
		worker->loss_logged = __ratelimit(&worker->log_limit);
		if (worker->loss_logged)
			log_loss(worker, error);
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
	/* A chip that was turned off by its reset line has not been heard from. */
	if (worker->loss_logged && worker->chip.lit) {
		dev_info(worker->dev, "panel is back\n");
		worker->loss_logged = false;
	}
	worker->failures = 0;
}

static u64 next_refresh(struct ssd13xx_worker *worker)
{
	return ssd13xx_deadline(worker->refreshed_at,
				worker->snapshot.target.settings.refresh_interval_ms);
}

/* Turning the refresh off asks for a quiet bus, so that stops the checks too. */
static u64 next_check(struct ssd13xx_worker *worker)
{
	if (!worker->chip.status.trusted || !worker->snapshot.target.settings.refresh_interval_ms)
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

/* Returns whether it did. Between the pieces of a refresh, there is mostly nothing new to take. */
static bool take_target(struct ssd13xx_worker *worker)
{
	struct ssd13xx_shared *shared = worker->shared;
	bool take;

	mutex_lock(&shared->lock);
	take = !worker->refreshing || worker->failures || worker->version != shared->version;
	if (take) {
		/* A reset that a failure cut short is still owed. */
		shared->wanted.reset |= worker->snapshot.target.reset;
		ssd13xx_snapshot_take(&worker->snapshot, &shared->wanted, shared->frame);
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
	bool took = take_target(worker);
	u64 version = worker->version;
	int ret;

	/* A refresh that a new interval has called off starts afresh next time. */
	worker->refreshing &= ssd13xx_is_due(next_refresh(worker));

	worker->chip.power.failed = NULL;
	ret = took ? see_through(worker, send_target(worker)) : 0;
	drew = ret > 0;

	/* Every pass takes its share, so drawing cannot starve this, but no client waits for it. */
	if (ret >= 0 && ssd13xx_is_due(next_upkeep(worker))) {
		mutex_lock(&shared->lock);
		shared->sent(shared, version);
		mutex_unlock(&shared->lock);
		ret = see_through(worker, keep_up(worker, &refreshed));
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
	shared->counters.bytes = worker->chip.wire.bytes_sent;
	shared->lost = ret < 0;
	/* No client waits for a dead bus, not even one that committed during this pass. */
	shared->sent(shared, shared->lost ? shared->version : version);
	/* While the panel was lost, a change during this pass could not ask for another. */
	if (recovered)
		ssd13xx_worker_kick(shared);
	schedule_next_pass(worker);
	mutex_unlock(&shared->lock);
}

static void ssd13xx_worker_work(struct work_struct *work)
{
	struct ssd13xx_worker *worker = container_of(work, struct ssd13xx_worker, work);

	/* This may have been queued just before a failure. The retry will see to it. */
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

/* Ends a change to what is wanted, and returns once a working panel has taken it. */
void ssd13xx_worker_unlock_and_wait(struct ssd13xx_shared *shared)
{
	bool kicked = ssd13xx_worker_kick(shared);

	mutex_unlock(&shared->lock);
	if (kicked)
		flush_work(&shared->worker->work);
}

/* Lets a pass that is on its way end, and then leaves the bus alone until ssd13xx_worker_start(). */
void ssd13xx_worker_stop_lit(struct ssd13xx_shared *shared)
{
	mutex_lock(&shared->lock);
	shared->stopped = true;
	shared->sent(shared, shared->version);
	mutex_unlock(&shared->lock);

	flush_work(&shared->worker->work);
	cancel_delayed_work_sync(&shared->worker->timer);
}

/* The same, but ends with the panel off, whatever is wanted. */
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
	/* So that the first pass turns it off, even if no client ever comes. */
	shared->wanted.reset = worker->chip.started;

	worker->queue = alloc_ordered_workqueue("ssd13xx-%s", 0, dev_name(dev));

	return worker->queue ? 0 : -ENOMEM;
}

/* Call once the worker has stopped, and nothing can change what is wanted any more. */
void ssd13xx_worker_fini(struct ssd13xx_shared *shared)
{
	if (shared->worker && shared->worker->queue)
		destroy_workqueue(shared->worker->queue);
	kvfree(shared->worker);
}
