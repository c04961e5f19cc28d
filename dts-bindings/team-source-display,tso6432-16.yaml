# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/team-source-display,tso6432-16.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: TSO6432-16 0.49-inch OLED module

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  64x32 pixels on an ST7315, for I2C only. The 8.5 V for the glass comes from
  the charge pump, or from the board with solomon,external-vcc. The compatible
  implies solomon,com-invdir.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/st7315
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: team-source-display,tso6432-16

  dc-gpios: false

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 64 }
      solomon,height: { default: 32 }
      solomon,col-offset: { default: 32 }
      solomon,contrast: { default: 111 }
      solomon,vcomh: { default: 0x30 }

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "team-source-display,tso6432-16";
            reg = <0x3c>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&reg_3v3>;
            vbat-supply = <&reg_3v8>;
        };
    };
