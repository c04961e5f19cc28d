# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/sinowealth,sh1107-128x128.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Unbranded 128x128 OLED module with an SH1107

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  The 1.12-inch and 1.5-inch modules. Some lots need a solomon,com-offset of 96.
  The compatible implies solomon,segment-no-remap and solomon,external-vcc.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/sh1107
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: sinowealth,sh1107-128x128

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 128 }
      solomon,height: { default: 128 }
      solomon,dclk-frq: { default: 5 }
      solomon,contrast: { default: 79 }
      solomon,vcomh: { default: 0x35 }

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "sinowealth,sh1107-128x128";
            reg = <0x3c>;
        };
    };
