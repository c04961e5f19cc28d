# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1351-128x96.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Unbranded 128x96 OLED module with an SSD1351

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  The usual 1.27-inch colour module, for SPI only.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1351
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: solomon,ssd1351-128x96

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 128 }
      solomon,height: { default: 96, maximum: 96 }
      solomon,prechargep2: { default: 3 }
      solomon,dclk-div: { default: 2 }
      solomon,dclk-frq: { default: 15 }
      solomon,contrast: { default: 200 }
      solomon,vcomh: { default: 0x5 }

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1351-128x96";
            reg = <0>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        };
    };
