# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/wisevision,x223-2832aswcg02.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: X223-2832ASWCG02-C24 2.23-inch OLED module

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  128x32 pixels on an SSD1305, for I2C or 4-wire SPI at up to 4 MHz. There is
  no charge pump, so the board provides 12 V on VCC. The compatible implies
  solomon,com-invdir and solomon,low-power.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1305
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: wisevision,x223-2832aswcg02

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 128 }
      solomon,height: { default: 32 }
      solomon,col-offset: { default: 4 }
      solomon,prechargep2: { default: 12 }
      solomon,dclk-frq: { default: 15 }
      solomon,contrast: { default: 128 }
      solomon,vcomh: { default: 0x8 }

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "wisevision,x223-2832aswcg02";
            reg = <0x3c>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&reg_3v3>;
            vcc-supply = <&reg_12v>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "wisevision,x223-2832aswcg02";
            reg = <0>;
            spi-max-frequency = <4000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&reg_3v3>;
            vcc-supply = <&reg_12v>;
            solomon,lookup-table = /bits/ 8 <63 63 63 63>;
        };
    };
