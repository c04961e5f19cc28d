/* SPDX-License-Identifier: GPL-2.0-only */
/* The mono family's opcodes. The SSD13XX_HAS_ bits in controller.h say which ones a chip has. */
#ifndef SSD13XX_MONO_OPCODES_H
#define SSD13XX_MONO_OPCODES_H

/* These opcodes carry their operand in their low bits. */
#define MONO_COLUMN_LOW			0x00
#define MONO_COLUMN_HIGH		0x10
#define MONO_START_LINE			0x40
#define MONO_PAGE			0xb0

#define MONO_ADDRESS_MODE		0x20
#define  MONO_MODE_HORIZONTAL		0x00
#define  MONO_MODE_PAGE			0x02
#define MONO_COLUMN_RANGE		0x21
#define MONO_PAGE_RANGE			0x22
#define MONO_FADE			0x23
#define MONO_SCROLL_STOP		0x2e
#define MONO_DC_DC_6V4			0x30
#define MONO_DC_DC_7V4			0x31
#define MONO_DC_DC_8V			0x32
#define MONO_DC_DC_9V			0x33
#define MONO_CONTRAST			0x81
#define MONO_AREA_BRIGHTNESS		0x82
#define MONO_PUMP			0x8d
#define  MONO_PUMP_OFF			0x10
#define  MONO_PUMP_6V			0x15
#define  MONO_PUMP_7V5			0x14
#define  MONO_PUMP_8V5			0x94
#define  MONO_PUMP_9V			0x95
#define  SSD1312_PUMP_8V		0x52
#define  SSD1312_PUMP_9V		0x72
#define  SSD1316_PUMP_7V5		0x15
#define  SSD1316_PUMP_9V		0x14
#define MONO_LOOKUP_TABLE		0x91
#define MONO_BANK_COLORS_LOW		0x92
#define MONO_BANK_COLORS_HIGH		0x93
#define MONO_SEGMENT_NORMAL		0xa0
#define MONO_SEGMENT_REMAP		0xa1
#define MONO_SCROLL_AREA		0xa3
#define MONO_SHOW_RAM			0xa4
#define MONO_NORMAL			0xa6
#define MONO_INVERSE			0xa7
#define MONO_MULTIPLEX			0xa8
#define MONO_DISPLAY_OFF		0xae
#define MONO_DISPLAY_ON			0xaf
#define MONO_COM_NORMAL			0xc0
#define MONO_COM_REVERSE		0xc8
#define MONO_DISPLAY_OFFSET		0xd3
#define MONO_CLOCK			0xd5
#define MONO_ZOOM			0xd6
#define MONO_AREA_MODE			0xd8
#define  MONO_AREA_MODE_COLOR		0x30
#define  MONO_AREA_MODE_LOW_POWER	0x05
#define MONO_PRECHARGE			0xd9
#define MONO_COM_PINS			0xda
#define  MONO_COM_PINS_BASE		0x02
#define  MONO_COM_PINS_ALTERNATE	0x10
#define  MONO_COM_PINS_SWAP		0x20
#define MONO_VCOMH			0xdb
#define MONO_GPIO			0xdc
#define  MONO_GPIO_LOW			0x02
#define MONO_NOP			0xe3
#define MONO_END_MODIFY			0xee
#define MONO_LOCK			0xfd
#define  MONO_LOCK_OPEN			0x12

/* Opcode AD has three meanings, depending on the chip. */
#define MONO_IREF			0xad
#define  MONO_IREF_EXTERNAL		0x00
#define  MONO_IREF_19UA			0x10
#define  MONO_IREF_30UA			0x30
#define  SSD1312_IREF_EXTERNAL		0x40
#define  SSD1312_IREF_INTERNAL		0x50
#define MONO_MASTER_CONFIG		0xad
#define  MONO_MASTER_EXTERNAL_VCC	0x8e
#define MONO_DC_DC			0xad
#define  MONO_DC_DC_OFF			0x8a
#define  MONO_DC_DC_ON			0x8b

/* Opcodes that mean something else on the SH1107. */
#define SH1107_PAGE_MODE		0x20
#define SH1107_START_LINE		0xdc

/* And on the SH1122. */
#define SH1122_DISCHARGE_LEVEL		0x30
#define SH1122_DC_DC_ON			0x81
#define SH1122_ROW			0xb0
#define SH1122_PRECHARGE_LEVEL		0xdc

#endif
