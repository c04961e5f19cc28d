# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1331-96x64.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Unbranded 96x64 OLED module with an SSD1331

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  The usual 0.95-inch colour module, for 4-wire SPI only.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1331
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: solomon,ssd1331-96x64

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 96 }
      solomon,height: { default: 64 }
      solomon,prechargep1: { default: 1 }
      solomon,prechargep2: { default: 3 }
      solomon,dclk-frq: { default: 15 }
      solomon,contrast: { default: 145 }
      solomon,vcomh: { default: 0x3e }

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1331-96x64";
            reg = <0>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        };
    };
