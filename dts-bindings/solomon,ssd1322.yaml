# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1322.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: SSD1322 OLED controller with any glass

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  Mainline's node. Its offsets, timing and flags have no effect. The glass is in
  the middle of the columns, and wired as on solomon,ssd1322-256x64. Any other
  glass needs its own compatible.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1322
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: solomon,ssd1322

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 480 }
      solomon,height: { default: 128 }

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1322";
            reg = <0>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        };
    };
