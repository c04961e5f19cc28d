# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/sinowealth,sh1106-128x64.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Unbranded 128x64 OLED module with an SH1106

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  The usual 1.3-inch module. The compatible implies solomon,com-invdir.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/sh1106
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: sinowealth,sh1106-128x64

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 128 }
      solomon,height: { default: 64 }
      solomon,col-offset: { default: 2 }
      solomon,dclk-frq: { default: 5 }
      solomon,contrast: { default: 255 }
      solomon,vcomh: { default: 0x35 }

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "sinowealth,sh1106-128x64";
            reg = <0x3c>;
        };
    };
