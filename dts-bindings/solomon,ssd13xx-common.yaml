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
  SPI. Its compatible supplies every default, so most boards describe only the
  wiring. A numeric property replaces the module's default, and a solomon,no-*
  flag clears one that the compatible implies. A compatible that names only a
  controller implies no flag.

  The picture must lie inside the controller's RAM. A schema cannot add, so the
  driver checks these two rules at probe:

    solomon,col-offset + solomon,width       <= RAM columns
    8 * solomon,page-offset + solomon,height <= 8 * RAM pages

  A module's schema refers to this one and to its controller's limits in
  solomon,ssd13xx-chips.yaml, and gives the defaults that are not those below.
  The commands named here are those of the monochrome controllers.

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
      Without it, SPI is 3-wire with 9-bit words, on the modules that have that.
      Not allowed on I2C, where that pin is SA0.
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
      to the module's limit, so a higher value is not an error. An SH1106 with
      VDD below 2.4 V needs this set to 2 MHz or less.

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

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Degrees anticlockwise by which the module is turned as mounted. The driver
      turns the picture back, so at 90 and 270 clients see width and height
      swapped.
    enum: [ 0, 90, 180, 270 ]
    default: 0

  flip-horizontal:
    type: boolean
    description:
      Exchanges left and right, on the same part of the glass. The directions
      are those of the module when it is upright, whatever its rotation.

  flip-vertical:
    type: boolean
    description: Likewise exchanges top and bottom.

  width-mm:
    description: Of the active area, before rotation. 0 is unknown.
    maximum: 255

  height-mm:
    description: Of the active area, before rotation. 0 is unknown.
    maximum: 255

  solomon,boot-on:
    type: boolean
    description:
      The boot loader leaves the panel lit with a picture, which is to stay
      until the first frame. Each switched supply needs regulator-boot-on too.

  solomon,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Contrast until user space sets another (command 0x81). On colour glass it
      is that of the strongest colour, and the others keep their proportion.
    maximum: 255
    default: 127

  solomon,vcomh:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The COM deselect level, as the argument of command 0xdb, or of 0xbe on
      grey and colour controllers. The voltage that it stands for differs by
      controller.

  solomon,iref-microamp:
    description:
      The controller's internal reference current, or 0 to use the resistor on
      its IREF pin (command 0xad).

  solomon,pump-microvolt:
    description: Output of the charge pump.

  solomon,external-vcc:
    type: boolean
    description:
      The board provides VCC, so the charge pump stays off. Has no effect on a
      controller without a pump.

  solomon,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Visible columns, with the module upright.
    minimum: 1

  solomon,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Visible rows, with the module upright.

  solomon,col-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The RAM column, in pixels, of the picture's left edge.
    default: 0

  solomon,page-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The RAM page, of 8 rows, that holds the top of the picture. Where a
      default would run past RAM, 0 is used.
    default: 0

  solomon,com-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Vertical shift of the picture, in COM lines (command 0xd3).
    default: 0

  solomon,prechargep1:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Display clocks that each row spends discharging its pixels (low nibble of
      command 0xd9). The SH1106's datasheet names the two phases the other way
      round, and the SSD1315's counts two clocks for each step.
    minimum: 1
    maximum: 15
    default: 2

  solomon,prechargep2:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Display clocks that each row spends precharging its pixels (high nibble
      of command 0xd9).
    minimum: 1
    maximum: 15
    default: 2

  solomon,dclk-div:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Oscillator cycles per display clock (low nibble of command 0xd5, plus 1).
    minimum: 1
    maximum: 16
    default: 1

  solomon,dclk-frq:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Oscillator speed, from 0, the slowest, to 15 (high nibble of command
      0xd5).
    maximum: 15
    default: 8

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

  solomon,remap:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The first argument of command 0xa0 on a grey or colour controller, for
      glass that is bonded unlike the module's. The driver always writes along
      rows, and sends the left pixel of two in the high nibble, or RGB565. It
      refuses a value that selects another order of rows or another format.
    maximum: 255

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
      The two halves of the COM pins are swapped (command 0xda, bit 5 set). The
      SH1106 cannot do this.

  solomon,com-invdir:
    type: boolean
    description: The scan runs towards COM0 (command 0xc8 instead of 0xc0).

  solomon,no-com-seq:
    type: boolean
    description: Clears a solomon,com-seq that the compatible implies.

  solomon,no-com-invdir:
    type: boolean
    description: Clears a solomon,com-invdir that the compatible implies.

  solomon,no-low-power:
    type: boolean
    description: Clears a solomon,low-power that the compatible implies.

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

allOf:
  - not:
      required: [ 'solomon,com-seq', 'solomon,no-com-seq' ]
  - not:
      required: [ 'solomon,com-invdir', 'solomon,no-com-invdir' ]
  - not:
      required: [ 'solomon,low-power', 'solomon,no-low-power' ]

additionalProperties: true
