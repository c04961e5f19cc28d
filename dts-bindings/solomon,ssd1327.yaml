# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1327.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: SSD1327 OLED controller with any glass

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  Mainline's node. Its offsets, timing and flags have no effect.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1327
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: solomon,ssd1327

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 128 }
      solomon,height: { default: 128 }

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "solomon,ssd1327";
            reg = <0x3c>;
        };
    };
