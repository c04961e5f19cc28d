# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/jinmading,n042-7240tswpg01.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: N042-7240TSWPG01-H16 0.42-inch OLED module

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  72x40 pixels on an SSD1315, for I2C or 4-wire SPI at up to 3.33 MHz. The 9 V
  for the glass comes from the charge pump, or from the board with
  solomon,external-vcc. The compatible implies solomon,com-invdir.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1315
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: jinmading,n042-7240tswpg01

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 72 }
      solomon,height: { default: 40 }
      solomon,col-offset: { default: 28 }
      solomon,prechargep1: { default: 15 }
      solomon,prechargep2: { default: 1 }
      solomon,dclk-frq: { default: 15 }
      solomon,contrast: { default: 175 }
      solomon,vcomh: { default: 0x20 }

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "jinmading,n042-7240tswpg01";
            reg = <0x3c>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&reg_3v3>;
            vbat-supply = <&reg_3v8>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "jinmading,n042-7240tswpg01";
            reg = <0>;
            spi-max-frequency = <3333333>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&reg_3v3>;
            vcc-supply = <&reg_9v>;
            solomon,external-vcc;
        };
    };
