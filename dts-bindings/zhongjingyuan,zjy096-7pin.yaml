# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/zhongjingyuan,zjy096-7pin.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: 0.96-inch OLED board with a 7-pin header

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  128x64 pixels on an SSD1306, whose charge pump makes the voltage for the
  glass. The board comes set for 4-wire SPI, at up to 10 MHz; moving a resistor
  selects I2C. It has no part number, so the compatible is a name made for this
  binding. The compatible implies solomon,com-invdir.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1306
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: zhongjingyuan,zjy096-7pin

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 128 }
      solomon,height: { default: 64 }
      solomon,prechargep1: { default: 1 }
      solomon,prechargep2: { default: 15 }
      solomon,contrast: { default: 207 }
      solomon,vcomh: { default: 0x30 }

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "zhongjingyuan,zjy096-7pin";
            reg = <0>;
            spi-max-frequency = <10000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "zhongjingyuan,zjy096-7pin";
            reg = <0x3c>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        };
    };
