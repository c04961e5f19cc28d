# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd13xx-bus.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Bus rules for SSD13xx OLED modules

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  A module without a 3-wire mode needs dc-gpios on SPI, none may have SPI's
  properties on I2C, and some have no I2C. The schema of a node cannot see its
  parent, so this one applies to the bus, which it knows by the node name, and
  checks the modules among its children. A compatible of the form CHIP-WxH has
  the buses of its controller. One that is a part number must be listed here.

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
      not:
        $ref: '#/$defs/spi-only-module'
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
          anyOf:
            - pattern: '^solomon,ssd13(05|07|12|25|31|57|63)(-[0-9]+x[0-9]+)?$'
            - pattern: '^solomon,ssd130[5679]fb-i2c$'
            - enum:
                - jinmading,n042-7240tswpg01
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
          pattern: '^(solomon,ssd13(06|09|15|16|22|27|51|62)|sinowealth,sh11(06|07|22))(-[0-9]+x[0-9]+)?$'
    required:
      - compatible

  spi-only-module:
    type: object
    properties:
      compatible:
        contains:
          pattern: '^solomon,ssd13(22|25|31|51|57)(-[0-9]+x[0-9]+)?$'
    required:
      - compatible
