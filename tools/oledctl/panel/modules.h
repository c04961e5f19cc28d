/* SPDX-License-Identifier: GPL-2.0-only */
/* The modules that an overlay can name, as a buyer would tell them apart. */
#ifndef MODULES_H
#define MODULES_H

#include "base/base.h"

/* Which chips give their RAM back, and which of the two that do. */
enum family { FAMILY_UNKNOWN, FAMILY_SOLOMON, FAMILY_SH1106, FAMILY_SH1107 };

/* The limits in a row of the driver's chip_rows.h, and the family, which only oledctl knows. */
struct chip {
	const char *name;
	enum depth depth;
	/* Its RAM in pixels, and the fewest rows that it can scan. */
	int columns, rows, min_rows;
	int cell_bytes;		/* at one column address, or 0 for 1 */
	bool com_is_column;	/* so it has no column offset and no page offset */
	int vcomh_bits;		/* those that a VCOMH may have */
	int min_precharge;	/* the first phase in the low nibble, or 0 for 1 and 1 */
	int remap_bits;		/* those that solomon,remap may change; 0 if it has none */
	int max_spi_hz, default_spi_hz;	/* the second is 0 for the usual part of the first */
	enum family family;
};

enum buses { ANY_BUS, NOT_3WIRE, I2C_ONLY, SPI_ONLY, SPI_4WIRE_ONLY };

struct module {
	const char *name, *compatible;
	const struct chip *chip;
	enum buses buses;
	int width, height;
	int offset;		/* the RAM column of the left edge */
	const char *looks;
	int own_spi_hz;		/* a limit below its chip's, or 0; see max_spi_hz() */
};

/* The commoner come first. Ends with a NULL name. */
extern const struct module modules[];

/* Takes a name in any case, or a compatible. Returns NULL if there is no such module. */
const struct module *find_module(const char *name);
/* They end with NULL. */
const char **module_names(void);
/* Takes the same, or a bare chip's name or compatible. */
const struct chip *find_chip(const char *name);
/* Why the module cannot be wired that way, or NULL. */
const char *check_bus(const struct module *module, bool spi, bool has_dc);
/* The fastest SPI clock that the driver allows, and the one it uses if the node gives none. */
int max_spi_hz(const struct module *module);
int default_spi_hz(const struct module *module);
/* Whether a picture of this width can start at that column. */
bool is_offset(const struct chip *chip, int width, int offset);
const char *offset_range(const struct chip *chip, int width);
const char *vcomh_range(const struct chip *chip);

#endif
