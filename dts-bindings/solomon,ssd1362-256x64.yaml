# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1362-256x64.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Unbranded 256x64 OLED module with an SSD1362

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  16 greys. A board that leaves the IREF pin open needs a solomon,iref-microamp
  of 18.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1362
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: solomon,ssd1362-256x64

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 256 }
      solomon,height: { default: 64 }
      solomon,dclk-frq: { default: 10 }
      solomon,contrast: { default: 159 }
      solomon,vcomh: { default: 0x7 }

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "solomon,ssd1362-256x64";
            reg = <0x3c>;
        };
    };
