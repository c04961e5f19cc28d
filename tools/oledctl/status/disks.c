// SPDX-License-Identifier: GPL-2.0-only
/*
 * How full a disk is. The mount point of a drive that is not mounted is a plain folder of another
 * disk, so most of this is about telling the two apart.
 */

#include <dirent.h>
#include <limits.h>
#include <linux/magic.h>
#include <mntent.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <sys/statvfs.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "readings.h"

#define MOUNTS "/proc/self/mounts"

/* If @folder is @path or holds it, its length with no final slash. Otherwise -1. */
static int length_if_above(const char *folder, const char *path)
{
	int length = strlen(folder);

	while (length && folder[length - 1] == '/')
		length--;

	return !strncmp(folder, path, length) && strchr("/", path[length]) ? length : -1;
}

/*
 * That length, for the innermost mount point of @table that holds @path. The table may name it
 * through a link, as @given does, if that is not NULL. No other is followed, since it might hang.
 */
static int find_mount_point(const char *table, const char *path, const char *given)
{
	FILE *file = setmntent(table, "re");
	const struct mntent *entry;
	int longest = 0;

	while (file && (entry = getmntent(file))) {
		const char *folder = entry->mnt_dir;
		char followed[PATH_MAX];

		if (given && length_if_above(folder, given) > 0)
			folder = realpath(folder, followed) ?: folder;
		longest = MAX(longest, length_if_above(folder, path));
	}
	if (file)
		endmntent(file);

	return longest;
}

static bool is_device(const char *path, dev_t device)
{
	struct stat status;

	return starts_with(path, "/dev/") && !stat(path, &status) && S_ISBLK(status.st_mode) &&
	       status.st_rdev == device;
}

/* Sets @path to where a block device is mounted. Returns whether it is. */
static bool find_mounted_device(char *path, dev_t device)
{
	FILE *file = setmntent(MOUNTS, "re");
	const struct mntent *entry;
	bool is_found = false;
	struct stat status;

	/* The root's may be listed as /dev/root, which does not exist. */
	while (file && !is_found && (entry = getmntent(file))) {
		is_found = is_device(entry->mnt_fsname, device) ||
			   (!strcmp(entry->mnt_dir, "/") && !stat("/", &status) &&
			    status.st_dev == device);
		snprintf(path, PATH_MAX, "%s", entry->mnt_dir);
	}
	if (file)
		endmntent(file);

	return is_found;
}

static bool is_empty_folder(const char *path)
{
	DIR *folder = opendir(path);
	int count = 0;

	if (!folder)
		return false;

	while (count <= 2 && readdir(folder))
		count++;
	closedir(folder);

	return count <= 2;
}

/* That length, for the folder above @path that is kept for drives. Otherwise 0. */
static int find_drive_folder(const char *path)
{
	static const char *const folders[] = { "/mnt", "/media", "/run/media" };

	for (size_t i = 0; i < ARRAY_SIZE(folders); i++)
		if (length_if_above(folders[i], path) > 0)
			return strlen(folders[i]);

	return 0;
}

static bool is_in_memory(const char *path)
{
	struct statfs kind;

	return !statfs(path, &kind) && kind.f_type == TMPFS_MAGIC;
}

static bool lacks_its_drive(const char *path, struct disk *disk)
{
	int mounted = find_mount_point(MOUNTS, path, NULL), drives = find_drive_folder(path);

	disk->longest_mount = MAX(disk->longest_mount, mounted);
	if (mounted < disk->longest_mount || mounted < drives ||
	    mounted < find_mount_point("/etc/fstab", path, disk->path))
		return true;
	/* It is a mount point, or is on a drive. */
	if (!path[mounted] || (drives && mounted > drives))
		return false;

	return is_empty_folder(path) || (drives && is_in_memory(path));
}

/* A drive that is pulled out stays mounted, with its last figures. */
static bool is_unplugged(dev_t device)
{
	struct stat status;
	char link[64];

	sprintf(link, "/sys/dev/block/%u:%u", major(device), minor(device));

	return major(device) && lstat(link, &status) && !access("/sys/dev/block", F_OK);
}

/* Sets @path to a file on that disk. Returns whether it is there. */
static bool find_disk(char *path, struct disk *disk)
{
	struct stat status;

	if (!realpath(disk->path, path) || stat(path, &status))
		return false;
	if (S_ISBLK(status.st_mode))
		return find_mounted_device(path, status.st_rdev);

	return !S_ISCHR(status.st_mode) && !is_unplugged(status.st_dev) &&
	       !lacks_its_drive(path, disk);
}

/* As df has it: rounded up, and without what is kept for root. */
static void measure_disk(struct reading *reading, const char *path, bool with_sizes)
{
	struct statvfs space;
	uint64_t used, usable;
	char *text = reading->text;

	if (statvfs(path, &space))
		return;

	used = space.f_blocks - space.f_bfree;
	usable = used + space.f_bavail;
	if (!usable)
		return;

	set_percent(reading, howmany(100 * used, usable));
	if (!with_sizes)
		return;

	sprintf(reading->brief, "%d%%", reading->percent);
	text += print_bytes(text, (double)used * space.f_frsize);
	*text++ = '/';
	print_bytes(text, (double)space.f_blocks * space.f_frsize);
}

void read_disk(struct reading *reading, struct disk *disk)
{
	char path[PATH_MAX];

	if (disk && disk->name)
		*reading = (struct reading) { DISK, disk->name, strlen("999G/1.8T") };
	if (!disk)
		measure_disk(reading, "/", false);
	else if (find_disk(path, disk))
		measure_disk(reading, path, disk->name);
}
