# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd13xx-bus.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Bus rules for SSD13xx OLED modules

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  A module needs dc-gpios on SPI and must not have it on I2C. The schema of a
  node cannot see its parent, so this one applies to the bus, which it knows by
  the node name, and checks the modules among its children.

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
        $ref: '#/$defs/module'
      then:
        required:
          - dc-gpios
else:
  patternProperties:
    '@[0-9a-f]+$':
      if:
        $ref: '#/$defs/module'
      then:
        not:
          required:
            - dc-gpios

additionalProperties: true

$defs:
  module:
    properties:
      compatible:
        contains:
          enum:
            - jinmading,n042-7240tswpg01
            - surenoo,sog12864b-p242
            - team-source-display,tso6432-16
            - wisevision,x223-2832aswcg02
            - zhongjingyuan,zjy096-7pin
    required:
      - compatible
