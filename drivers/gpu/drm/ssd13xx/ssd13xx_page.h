/* SPDX-License-Identifier: GPL-2.0-only */
/* The page family's opcodes. struct ssd13xx_controller says which a chip has. */
#ifndef SSD13XX_PAGE_H
#define SSD13XX_PAGE_H

/* The operand is in the low bits of these. */
#define SSD13XX_COLUMN_LOW		0x00
#define SSD13XX_COLUMN_HIGH		0x10
#define SSD13XX_START_LINE		0x40
#define SSD13XX_PAGE			0xb0

#define SSD13XX_ADDRESS_MODE		0x20
#define  SSD13XX_MODE_HORIZONTAL	0x00
#define  SSD13XX_MODE_PAGE		0x02
#define SSD13XX_COLUMN_RANGE		0x21
#define SSD13XX_PAGE_RANGE		0x22
#define SSD13XX_FADE			0x23
#define SSD13XX_SCROLL_STOP		0x2e
#define SSD13XX_DC_DC_6V4		0x30
#define SSD13XX_DC_DC_7V4		0x31
#define SSD13XX_DC_DC_8V		0x32
#define SSD13XX_DC_DC_9V		0x33
#define SSD13XX_CONTRAST		0x81
#define SSD13XX_AREA_BRIGHTNESS		0x82
#define SSD13XX_PUMP			0x8d
#define  SSD13XX_PUMP_OFF		0x10
#define  SSD13XX_PUMP_6V		0x15
#define  SSD13XX_PUMP_7V5		0x14
#define  SSD13XX_PUMP_8V5		0x94
#define  SSD13XX_PUMP_9V		0x95
#define  SSD1316_PUMP_7V5		0x15
#define  SSD1316_PUMP_9V		0x14
#define SSD13XX_LOOKUP_TABLE		0x91
#define SSD13XX_BANK_COLORS_LOW		0x92
#define SSD13XX_BANK_COLORS_HIGH	0x93
#define SSD13XX_SEGMENT_NORMAL		0xa0
#define SSD13XX_SEGMENT_REMAP		0xa1
#define SSD13XX_SCROLL_AREA		0xa3
#define SSD13XX_SHOW_RAM		0xa4
#define SSD13XX_NORMAL			0xa6
#define SSD13XX_INVERSE			0xa7
#define SSD13XX_MULTIPLEX		0xa8
#define SSD13XX_DISPLAY_OFF		0xae
#define SSD13XX_DISPLAY_ON		0xaf
#define SSD13XX_COM_NORMAL		0xc0
#define SSD13XX_COM_REVERSE		0xc8
#define SSD13XX_DISPLAY_OFFSET		0xd3
#define SSD13XX_CLOCK			0xd5
#define SSD13XX_ZOOM			0xd6
#define SSD13XX_AREA_MODE		0xd8
#define  SSD13XX_AREA_MODE_COLOR	0x30
#define  SSD13XX_AREA_MODE_LOW_POWER	0x05
#define SSD13XX_PRECHARGE		0xd9
#define SSD13XX_COM_PINS		0xda
#define  SSD13XX_COM_PINS_BASE		0x02
#define  SSD13XX_COM_PINS_ALTERNATE	0x10
#define  SSD13XX_COM_PINS_SWAP		0x20
#define SSD13XX_VCOMH			0xdb
#define SSD13XX_GPIO			0xdc
#define  SSD13XX_GPIO_LOW		0x02
#define SSD13XX_NOP			0xe3
#define SSD13XX_END_MODIFY		0xee
#define SSD13XX_LOCK			0xfd
#define  SSD13XX_LOCK_OPEN		0x12

/* One opcode, with a meaning that depends on the chip. */
#define SSD13XX_IREF			0xad
#define  SSD13XX_IREF_EXTERNAL		0x00
#define  SSD13XX_IREF_19UA		0x10
#define  SSD13XX_IREF_30UA		0x30
#define SSD13XX_MASTER_CONFIG		0xad
#define  SSD13XX_MASTER_EXTERNAL_VCC	0x8e
#define SSD13XX_DC_DC			0xad
#define  SSD13XX_DC_DC_OFF		0x8a
#define  SSD13XX_DC_DC_ON		0x8b

/* The SH1107's own meanings. */
#define SH1107_PAGE_MODE		0x20
#define SH1107_START_LINE		0xdc

#endif
