/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps a test that failed halfway from spoiling the later ones in its boot. */
#ifndef RECOVER_H
#define RECOVER_H

/* Call first, in the process that starts the tests. */
void adopt_orphans(void);
/*
 * If @failures has grown since the last call, ends every process that a test left, and puts the
 * modules, their parameters and the console back as they were at boot. Does nothing in a test.
 */
void recover_from(int failures);

#endif
