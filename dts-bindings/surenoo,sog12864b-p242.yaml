# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/surenoo,sog12864b-p242.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: SOG12864B_P242 2.42-inch OLED module

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  128x64 pixels on an SSD1309, for I2C or 4-wire SPI at up to 10 MHz. There is
  no charge pump, so the board provides 13 V on VCC. The compatible implies
  solomon,com-invdir.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1309
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: surenoo,sog12864b-p242

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 128 }
      solomon,height: { default: 64 }
      solomon,prechargep2: { default: 8 }
      solomon,dclk-frq: { default: 10 }
      solomon,contrast: { default: 223 }
      solomon,vcomh: { default: 0x34 }

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "surenoo,sog12864b-p242";
            reg = <0x3c>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&reg_3v3>;
            vcc-supply = <&reg_13v>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "surenoo,sog12864b-p242";
            reg = <0>;
            spi-max-frequency = <10000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&reg_3v3>;
            vcc-supply = <&reg_13v>;
        };
    };
