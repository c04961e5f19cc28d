# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1322-240x128.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: 240x128 OLED module with an SSD1322

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  16 greys, for SPI only.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1322
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: solomon,ssd1322-240x128

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 240 }
      solomon,height: { default: 128 }
      solomon,col-offset: { default: 96 }
      solomon,prechargep2: { default: 14 }
      solomon,dclk-frq: { default: 9 }
      solomon,contrast: { default: 159 }
      solomon,vcomh: { default: 0x7 }

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1322-240x128";
            reg = <0>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        };
    };
