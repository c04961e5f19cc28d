# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/sinowealth,sh1106-64x32.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: 64x32 OLED module with an SH1106

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  A 0.49-inch module. The compatible implies solomon,com-invdir and a
  solomon,pump-microvolt of 9000000.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/sh1106
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: sinowealth,sh1106-64x32

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 64 }
      solomon,height: { default: 32 }
      solomon,col-offset: { default: 32 }
      solomon,contrast: { default: 128 }
      solomon,vcomh: { default: 0x28 }

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "sinowealth,sh1106-64x32";
            reg = <0x3c>;
        };
    };
