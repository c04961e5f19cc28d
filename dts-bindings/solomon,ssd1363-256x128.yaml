# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1363-256x128.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: 256x128 OLED module with an SSD1363

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  16 greys. The compatible implies a solomon,iref-microamp of 9. The controller
  has no public datasheet, so its limits are taken from the SSD1322.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1363
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: solomon,ssd1363-256x128

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 256 }
      solomon,height: { default: 128 }
      solomon,col-offset: { default: 32 }
      solomon,com-offset: { default: 32 }
      solomon,prechargep1: { default: 4 }
      solomon,prechargep2: { default: 7 }
      solomon,dclk-div: { default: 2 }
      solomon,dclk-frq: { default: 6 }
      solomon,contrast: { default: 160 }
      solomon,vcomh: { default: 0x4 }

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "solomon,ssd1363-256x128";
            reg = <0x3c>;
        };
    };
