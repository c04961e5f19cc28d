# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1306-128x32.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Unbranded 128x32 OLED module with an SSD1306

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  The usual 0.91-inch module. The compatible implies solomon,com-invdir and
  solomon,com-seq.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1306
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: solomon,ssd1306-128x32

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 128 }
      solomon,height: { default: 32 }
      solomon,prechargep1: { default: 1 }
      solomon,prechargep2: { default: 15 }
      solomon,contrast: { default: 143 }
      solomon,vcomh: { default: 0x30 }

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "solomon,ssd1306-128x32";
            reg = <0x3c>;
        };
    };
