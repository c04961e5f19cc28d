# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd13xx-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of SSD13xx OLED modules

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description: |
  A module is a passive-matrix OLED glass bonded to a controller, on I2C or
  4-wire SPI. Its compatible supplies every default, so most boards describe
  only the wiring. A numeric solomon,* property replaces the module's default.
  A flag can turn a setting on, but cannot clear one that the module sets.

  The picture must lie inside the controller's RAM. A schema cannot add, so the
  driver checks these two rules at probe:

    solomon,col-offset + solomon,width       <= RAM columns
    8 * solomon,page-offset + solomon,height <= RAM rows

  A module's schema refers to this one and to its controller's RAM size in
  $defs. Its compatible is also listed in solomon,ssd13xx-bus.yaml.

properties:
  reg:
    description:
      The SPI chip select, or the I2C address, which is 0x3c with the SA0 pin
      low and 0x3d with it high.
    maxItems: 1

  reset-gpios:
    description: The line to the RES# pin. Flag it GPIO_ACTIVE_LOW.
    maxItems: 1

  dc-gpios:
    description:
      The line to the D/C# pin, high for pixel data and low for commands.
      Required on SPI and not allowed on I2C, where that pin is SA0.
    maxItems: 1

  vdd-supply:
    description: Power for the controller's logic.

  vcc-supply:
    description: Drive voltage for the glass, when no charge pump makes it.

  vbat-supply:
    description: Input of the charge pump.

  spi-max-frequency:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The fastest clock that the board can carry, in Hz. The driver lowers it
      to the module's limit, so a higher value is not an error.

  spi-cpol:
    type: boolean
    description: The clock idles high.

  spi-cpha:
    type: boolean
    description:
      Data is sampled on the second clock edge. The controller samples on the
      rising edge, so this goes with spi-cpol.

  spi-cs-high:
    type: boolean
    description: Chip select is active high, as when the board inverts it.

  solomon,external-vcc:
    type: boolean
    description:
      The board provides VCC, so the charge pump stays off. Has no effect on a
      controller without a pump.

  solomon,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Visible columns.
    minimum: 1

  solomon,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Visible rows, which is also the multiplex ratio.
    minimum: 16

  solomon,col-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The RAM column that holds the left edge of the picture.

  solomon,page-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The RAM page, of 8 rows, that holds the top of the picture.

  solomon,com-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Vertical shift of the picture, in COM lines (command 0xd3).

  solomon,prechargep1:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Display clocks that each row spends discharging its pixels (low nibble of
      command 0xd9).
    minimum: 1
    maximum: 15

  solomon,prechargep2:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Display clocks that each row spends precharging its pixels (high nibble
      of command 0xd9).
    minimum: 1
    maximum: 15

  solomon,dclk-div:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Oscillator cycles per display clock (low nibble of command 0xd5, plus 1).
    minimum: 1
    maximum: 16

  solomon,dclk-frq:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Oscillator speed, from 0, the slowest, to 15 (high nibble of command
      0xd5).
    maximum: 15

  solomon,lookup-table:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description:
      Drive pulse lengths for bank 0 and area colours A, B and C, each in
      display clocks minus 1 (command 0x91). Acts only on the SSD1305.
    minItems: 4
    maxItems: 4
    items:
      minimum: 31
      maximum: 63

  solomon,segment-no-remap:
    type: boolean
    description:
      RAM column 0 drives SEG0 instead of the last segment (command 0xa0
      instead of 0xa1).

  solomon,com-seq:
    type: boolean
    description:
      Neighbouring rows are bonded to consecutive COM pins, instead of
      alternating between the two halves (command 0xda, bit 4 clear).

  solomon,com-lrremap:
    type: boolean
    description:
      The two halves of the COM pins are swapped (command 0xda, bit 5 set).

  solomon,com-invdir:
    type: boolean
    description: The scan runs towards COM0 (command 0xc8 instead of 0xc0).

  solomon,area-color-enable:
    type: boolean
    description:
      Turns on area colour mode (command 0xd8). Acts only on the SSD1305.

  solomon,low-power:
    type: boolean
    description:
      Turns on low-power display mode (command 0xd8). Acts only on the SSD1305.

required:
  - compatible
  - reg

# These hold even under a bus that solomon,ssd13xx-bus.yaml does not recognise.
dependencies:
  spi-max-frequency: [ dc-gpios ]
  spi-cpol: [ dc-gpios ]
  spi-cpha: [ dc-gpios ]
  spi-cs-high: [ dc-gpios ]

additionalProperties: true

$defs:
  ram-128x64:
    description: Limits of the SSD1306, SSD1309, SSD1315 and ST7315.
    properties:
      solomon,width:
        maximum: 128
      solomon,height:
        maximum: 64
      solomon,col-offset:
        maximum: 127
      solomon,page-offset:
        maximum: 7
      solomon,com-offset:
        maximum: 63

  ram-132x64:
    description: Limits of the SSD1305.
    properties:
      solomon,width:
        maximum: 132
      solomon,height:
        maximum: 64
      solomon,col-offset:
        maximum: 131
      solomon,page-offset:
        maximum: 7
      solomon,com-offset:
        maximum: 63
