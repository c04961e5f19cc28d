# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd13xx-bus.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Bus rules for SSD13xx OLED modules

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  A module without a 3-wire mode needs dc-gpios on SPI, and none may have SPI's
  properties on I2C. The schema of a node cannot see its parent, so this one
  applies to the bus, which it knows by the node name, and checks the modules
  among its children.

select:
  properties:
    $nodename:
      pattern: '^(i2c|spi)[0-9]*([@-].*)?$'
  required:
    - $nodename

properties:
  $nodename: true

if:
  properties:
    $nodename:
      pattern: '^spi'
then:
  patternProperties:
    '@[0-9a-f]+$':
      if:
        $ref: '#/$defs/four-wire-module'
      then:
        required:
          - dc-gpios
else:
  patternProperties:
    '@[0-9a-f]+$':
      if:
        anyOf:
          - $ref: '#/$defs/four-wire-module'
          - $ref: '#/$defs/three-wire-module'
      then:
        not:
          anyOf:
            - required: [ dc-gpios ]
            - required: [ spi-max-frequency ]
            - required: [ spi-cpol ]
            - required: [ spi-cpha ]
            - required: [ spi-cs-high ]

additionalProperties: true

$defs:
  four-wire-module:
    properties:
      compatible:
        contains:
          enum:
            - jinmading,n042-7240tswpg01
            - solomon,ssd1305
            - solomon,ssd1305-128x32
            - solomon,ssd1307
            - surenoo,sog12864b-p242
            - team-source-display,tso6432-16
            - wisevision,x223-2832aswcg02
            - zhongjingyuan,zjy096-7pin
    required:
      - compatible

  three-wire-module:
    properties:
      compatible:
        contains:
          pattern: '^(solomon,ssd13(06|09|15)|sinowealth,sh1106)(-[0-9]+x[0-9]+)?$'
    required:
      - compatible
