# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1306.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: SSD1306 OLED controller with any glass

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  The node describes the glass, with the defaults of mainline's binding.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1306
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: solomon,ssd1306

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 128 }
      solomon,height: { default: 64 }
      solomon,page-offset: { default: 1 }
      solomon,vcomh: { default: 0x20 }

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "solomon,ssd1306";
            reg = <0x3c>;
            solomon,page-offset = <0>;
            solomon,com-invdir;
        };
    };
