# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1327-128x96.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Unbranded 128x96 OLED module with an SSD1327

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  Waveshare's 1.32-inch module, with 16 greys.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1327
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: solomon,ssd1327-128x96

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 128 }
      solomon,height: { default: 96 }
      solomon,com-offset: { default: 32 }
      solomon,prechargep1: { default: 1 }
      solomon,prechargep2: { default: 3 }
      solomon,dclk-div: { default: 2 }
      solomon,dclk-frq: { default: 11 }
      solomon,contrast: { default: 119 }
      solomon,vcomh: { default: 0x7 }

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "solomon,ssd1327-128x96";
            reg = <0x3c>;
        };
    };
