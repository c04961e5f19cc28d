# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1312-128x64.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: 128x64 OLED module with an SSD1312

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  A 0.96-inch module. The controller has no public datasheet, so its limits
  are taken from the SSD1315.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1312
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: solomon,ssd1312-128x64

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 128 }
      solomon,height: { default: 64 }
      solomon,vcomh: { default: 0x20 }

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "solomon,ssd1312-128x64";
            reg = <0x3c>;
        };
    };
