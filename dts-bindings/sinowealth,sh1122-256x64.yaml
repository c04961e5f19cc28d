# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/sinowealth,sh1122-256x64.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: 256x64 OLED module with an SH1122

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  16 greys. The usual 2.08-inch module.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/sh1122
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: sinowealth,sh1122-256x64

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 256 }
      solomon,height: { default: 64 }
      solomon,dclk-frq: { default: 5 }
      solomon,contrast: { default: 128 }
      solomon,vcomh: { default: 0x35 }

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "sinowealth,sh1122-256x64";
            reg = <0x3c>;
        };
    };
