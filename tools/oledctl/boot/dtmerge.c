// SPDX-License-Identifier: GPL-2.0-only
/* Raspberry Pi's dtmerge, which shares its code with the firmware. An image's own is never run. */

#include <fcntl.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "boot.h"

enum { BASE, MERGED, OVERLAY, OUTPUT, FILES };

static bool is_absent;

bool lacks_dtmerge(void)
{
	return is_absent;
}

/* Returns it open. */
static int create(const char *path, struct blob content)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);

	if (fd < 0 || (content.size && write(fd, content.bytes, content.size) < (int)content.size))
		err(EXIT_FAILURE, "%s", path);

	return fd;
}

/* Its first line. */
static const char *complaint(const char *path)
{
	const char *text = read_blob(path).bytes ?: "";

	return format("dtmerge says \"%s\"", up_to(text + strspn(text, "* "), "\n"));
}

bool run_dtmerge(struct blob *tree, const struct step *step, const char **failure)
{
	static const char *const names[FILES] = { "base.dtb", "merged.dtb", "overlay.dtbo", "log" };
	char *folder = format("%s/oledctl-XXXXXX", getenv("TMPDIR") ?: "/tmp");
	const char **words = append_word(NULL, "dtmerge"), *paths[FILES];
	int output, status;

	is_absent = !mkdtemp(folder);
	if (is_absent)
		return false;
	for (int i = 0; i < FILES; i++)
		paths[i] = format("%s/%s", folder, names[i]);
	close(create(paths[BASE], *tree));
	close(create(paths[OVERLAY], step->file));
	output = create(paths[OUTPUT], (struct blob) {});

	words = append_word(append_word(words, paths[BASE]), paths[MERGED]);
	words = append_word(words, paths[OVERLAY]);
	for (int i = 0; step->parameters && step->parameters[i]; i++)
		words = append_word(words, step->parameters[i]);
	status = run_into(words, output);
	close(output);

	is_absent = status < 0;
	if (status > 0)
		*failure = WIFEXITED(status) ? complaint(paths[OUTPUT]) : "dtmerge crashes on it";
	else if (!status)
		*tree = read_blob(paths[MERGED]);

	for (int i = 0; i < FILES; i++)
		unlink(paths[i]);
	rmdir(folder);

	return !is_absent;
}
