# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1327-96x96.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Unbranded 96x96 OLED module with an SSD1327

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  Seeed's first 1.12-inch Grove module, with 16 greys.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1327
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: solomon,ssd1327-96x96

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 96 }
      solomon,height: { default: 96 }
      solomon,col-offset: { default: 16 }
      solomon,com-offset: { default: 96 }
      solomon,prechargep1: { default: 1 }
      solomon,prechargep2: { default: 5 }
      solomon,dclk-div: { default: 2 }
      solomon,dclk-frq: { default: 0 }
      solomon,contrast: { default: 83 }
      solomon,vcomh: { default: 0x7 }

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "solomon,ssd1327-96x96";
            reg = <0x3c>;
        };
    };
