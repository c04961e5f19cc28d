# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd130xfb-i2c.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: SSD1305, SSD1306, SSD1307 or SSD1309 on I2C, as named for ssd1307fb

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  The node describes the glass. The defaults are those of the bare chip's
  compatible, such as solomon,ssd1306, but for the size.

allOf:
  - $ref: solomon,ssd13xx-common.yaml#
  - $ref: '#/$defs/defaults'
  - if:
      properties:
        compatible: { const: 'solomon,ssd1305fb-i2c' }
    then:
      $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1305
  - if:
      properties:
        compatible: { const: 'solomon,ssd1306fb-i2c' }
    then:
      $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1306
  - if:
      properties:
        compatible: { const: 'solomon,ssd1307fb-i2c' }
    then:
      $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1307
  - if:
      properties:
        compatible: { const: 'solomon,ssd1309fb-i2c' }
    then:
      $ref: solomon,ssd13xx-chips.yaml#/$defs/ssd1309

properties:
  compatible:
    enum:
      - solomon,ssd1305fb-i2c
      - solomon,ssd1306fb-i2c
      - solomon,ssd1307fb-i2c
      - solomon,ssd1309fb-i2c
    deprecated: true

  dc-gpios: false

unevaluatedProperties: false

$defs:
  defaults:
    properties:
      solomon,width: { default: 96 }
      solomon,height: { default: 16 }
      solomon,page-offset: { default: 1 }

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "solomon,ssd1306fb-i2c";
            reg = <0x3c>;
            solomon,width = <128>;
            solomon,height = <64>;
            solomon,page-offset = <0>;
            solomon,com-invdir;
        };

        display@3d {
            compatible = "solomon,ssd1307fb-i2c";
            reg = <0x3d>;
            pwms = <&pwm 0 3000>;
        };
    };
