# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1357-64x64.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: 64x64 OLED module with an SSD1357

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  SparkFun's 0.6-inch colour module, for 4-wire SPI only. The controller has no
  public datasheet, so its limits are taken from the SSD1351.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1357
  - $ref: '#/$defs/defaults'

properties:
  compatible:
    const: solomon,ssd1357-64x64

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 64 }
      solomon,height: { default: 64 }
      solomon,col-offset: { default: 32 }
      solomon,com-offset: { default: 64 }
      solomon,prechargep2: { default: 3 }
      solomon,dclk-frq: { default: 11 }
      solomon,contrast: { default: 136 }
      solomon,vcomh: { default: 0x5 }

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1357-64x64";
            reg = <0>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        };
    };
