# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1325-128x64.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Unbranded 128x64 OLED module with an SSD1325

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  The usual 2.7-inch module, with 16 greys, for 4-wire SPI only.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1325
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: solomon,ssd1325-128x64

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 128 }
      solomon,height: { default: 64 }
      solomon,com-offset: { default: 76 }
      solomon,prechargep1: { default: 5 }
      solomon,prechargep2: { default: 5 }
      solomon,dclk-div: { default: 2 }
      solomon,dclk-frq: { default: 9 }
      solomon,contrast: { default: 224 }
      solomon,vcomh: { default: 0x1c }

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1325-128x64";
            reg = <0>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        };
    };
