# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1322-128x64.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: 128x64 OLED module with an SSD1322

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  16 greys, for SPI only. Newhaven's 2.7-inch glass, which has two segments to
  a pixel. The width and the column offset count pixels, not segments.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1322_paired
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: solomon,ssd1322-128x64

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 128 }
      solomon,height: { default: 64 }
      solomon,col-offset: { default: 56 }
      solomon,prechargep2: { default: 15 }
      solomon,dclk-div: { default: 2 }
      solomon,dclk-frq: { default: 9 }
      solomon,vcomh: { default: 0x4 }

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1322-128x64";
            reg = <0>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        };
    };
