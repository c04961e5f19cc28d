# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd13xx-chips.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Limits of each SSD13xx controller

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description:
  A module's schema refers to its controller's entry in $defs. The SSD1306's
  entry allows what its SSD1306B revision adds, since both are sold under one
  name.

select: false

properties:
  compatible: true

additionalProperties: true

$defs:
  ssd1305:
    properties:
      solomon,width: { maximum: 132 }
      solomon,height: { minimum: 16, maximum: 64 }
      solomon,col-offset: { maximum: 131 }
      solomon,page-offset: { maximum: 7 }
      solomon,com-offset: { maximum: 63 }
      solomon,vcomh: { enum: [ 0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 60 ] }
      solomon,pump-microvolt: false
      solomon,iref-microamp: { const: 0 }
      solomon,remap: false

  ssd1306:
    properties:
      solomon,width: { maximum: 128 }
      solomon,height: { minimum: 16, maximum: 64 }
      solomon,col-offset: { maximum: 127 }
      solomon,page-offset: { maximum: 7 }
      solomon,com-offset: { maximum: 63 }
      solomon,vcomh: { enum: [ 0, 16, 32, 48, 64, 80, 96, 112 ] }
      solomon,pump-microvolt: { enum: [ 6000000, 7500000, 8500000, 9000000 ] }
      solomon,iref-microamp: { enum: [ 0, 19, 30 ] }
      solomon,remap: false

  ssd1307:
    properties:
      solomon,width: { maximum: 128 }
      solomon,height: { minimum: 16, maximum: 39 }
      solomon,col-offset: { maximum: 127 }
      solomon,page-offset: { maximum: 4 }
      solomon,com-offset: { maximum: 38 }
      solomon,vcomh: { enum: [ 0, 16, 32, 48, 64, 80, 96, 112 ] }
      solomon,pump-microvolt: false
      solomon,iref-microamp: { const: 0 }
      solomon,remap: false
      pwms:
        description: The chip's clock, which the driver runs at a 50% duty cycle.
        maxItems: 1
    required:
      - pwms

  ssd1309:
    properties:
      solomon,width: { maximum: 128 }
      solomon,height: { minimum: 16, maximum: 64 }
      solomon,col-offset: { maximum: 127 }
      solomon,page-offset: { maximum: 7 }
      solomon,com-offset: { maximum: 63 }
      solomon,vcomh: { enum: [ 0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 60 ] }
      solomon,pump-microvolt: false
      solomon,iref-microamp: { const: 0 }
      solomon,remap: false

  ssd1312:
    properties:
      solomon,width: { maximum: 128 }
      solomon,height: { minimum: 16, maximum: 64 }
      solomon,col-offset: { maximum: 127 }
      solomon,page-offset: { maximum: 7 }
      solomon,com-offset: { maximum: 63 }
      solomon,vcomh: { enum: [ 0, 16, 32, 48 ] }
      solomon,pump-microvolt: { enum: [ 7500000, 8000000, 9000000 ] }
      solomon,iref-microamp: { enum: [ 0, 19 ] }
      solomon,remap: false

  ssd1315:
    properties:
      solomon,width: { maximum: 128 }
      solomon,height: { minimum: 16, maximum: 64 }
      solomon,col-offset: { maximum: 127 }
      solomon,page-offset: { maximum: 7 }
      solomon,com-offset: { maximum: 63 }
      solomon,vcomh: { enum: [ 0, 16, 32, 48 ] }
      solomon,pump-microvolt: { enum: [ 7500000, 8500000, 9000000 ] }
      solomon,iref-microamp: { enum: [ 0, 19, 30 ] }
      solomon,remap: false

  ssd1316:
    properties:
      solomon,width: { maximum: 128 }
      solomon,height: { minimum: 16, maximum: 39 }
      solomon,col-offset: { maximum: 127 }
      solomon,page-offset: { maximum: 4 }
      solomon,com-offset: { maximum: 38 }
      solomon,vcomh: { enum: [ 0, 16, 32, 48, 64, 80, 96, 112 ] }
      solomon,pump-microvolt: { enum: [ 7500000, 9000000 ] }
      solomon,iref-microamp: { const: 0 }
      solomon,remap: false

  st7315:
    properties:
      solomon,width: { maximum: 128 }
      solomon,height: { minimum: 16, maximum: 64 }
      solomon,col-offset: { maximum: 127 }
      solomon,page-offset: { maximum: 7 }
      solomon,com-offset: { maximum: 63 }
      solomon,vcomh: { enum: [ 0, 16, 32, 48 ] }
      solomon,pump-microvolt: { enum: [ 6000000, 7500000, 8500000, 9000000 ] }
      solomon,iref-microamp: { enum: [ 0, 30 ] }
      solomon,remap: false

  sh1106:
    properties:
      solomon,width: { maximum: 132 }
      solomon,height: { minimum: 1, maximum: 64 }
      solomon,col-offset: { maximum: 131 }
      solomon,page-offset: { maximum: 7 }
      solomon,com-offset: { maximum: 63 }
      solomon,vcomh: { maximum: 255 }
      solomon,pump-microvolt: { enum: [ 6400000, 7400000, 8000000, 9000000 ] }
      solomon,iref-microamp: { const: 0 }
      solomon,remap: false

  sh1107:
    properties:
      solomon,width: { maximum: 128 }
      solomon,height: { minimum: 1, maximum: 128 }
      solomon,col-offset: { const: 0 }
      solomon,page-offset: { const: 0 }
      solomon,com-offset: { maximum: 127 }
      solomon,vcomh: { maximum: 255 }
      solomon,pump-microvolt: false
      solomon,iref-microamp: { const: 0 }
      solomon,remap: false
      solomon,com-seq: false
      solomon,com-lrremap: false

  # A node that names only the controller may keep the flags, to no effect, as with mainline.
  grey-or-colour:
    properties:
      solomon,pump-microvolt: false
    if:
      properties:
        compatible:
          contains:
            pattern: '-'
    then:
      properties:
        vbat-supply: false
        solomon,page-offset: false
        solomon,lookup-table: false
        solomon,external-vcc: false
        solomon,segment-no-remap: false
        solomon,area-color-enable: false
      patternProperties:
        '^solomon,(no-)?(com-(seq|lrremap|invdir)|low-power)$': false

  ssd1322:
    $ref: '#/$defs/grey-or-colour'
    properties:
      solomon,width: { maximum: 480 }
      solomon,height: { minimum: 16, maximum: 128 }
      solomon,col-offset: { maximum: 476, $ref: '#/$defs/fours' }
      solomon,com-offset: { maximum: 127 }
      solomon,vcomh: { maximum: 7 }
      solomon,iref-microamp: { const: 0 }
      solomon,dclk-div: { enum: [ 1, 2, 4, 8, 16 ] }
      solomon,prechargep1: { minimum: 2 }
      solomon,prechargep2: { minimum: 3 }

  # With two segments to a pixel.
  ssd1322_paired:
    $ref: '#/$defs/grey-or-colour'
    properties:
      solomon,width: { maximum: 240 }
      solomon,height: { minimum: 16, maximum: 128 }
      solomon,col-offset: { maximum: 238, $ref: '#/$defs/even' }
      solomon,com-offset: { maximum: 127 }
      solomon,vcomh: { maximum: 7 }
      solomon,iref-microamp: { const: 0 }
      solomon,dclk-div: { enum: [ 1, 2, 4, 8, 16 ] }
      solomon,prechargep1: { minimum: 2 }
      solomon,prechargep2: { minimum: 3 }

  ssd1325:
    $ref: '#/$defs/grey-or-colour'
    properties:
      solomon,width: { maximum: 128 }
      solomon,height: { minimum: 16, maximum: 80 }
      solomon,col-offset: { maximum: 126, $ref: '#/$defs/even' }
      solomon,com-offset: { maximum: 79 }
      solomon,vcomh: { maximum: 31 }
      solomon,iref-microamp: { const: 0 }

  ssd1327:
    $ref: '#/$defs/grey-or-colour'
    properties:
      solomon,width: { maximum: 128 }
      solomon,height: { minimum: 16, maximum: 128 }
      solomon,col-offset: { maximum: 126, $ref: '#/$defs/even' }
      solomon,com-offset: { maximum: 127 }
      solomon,vcomh: { maximum: 7 }
      solomon,iref-microamp: { const: 0 }

  ssd1362:
    $ref: '#/$defs/grey-or-colour'
    properties:
      solomon,width: { maximum: 256 }
      solomon,height: { minimum: 4, maximum: 64 }
      solomon,col-offset: { maximum: 254, $ref: '#/$defs/even' }
      solomon,com-offset: { maximum: 63 }
      solomon,vcomh: { maximum: 7 }
      solomon,iref-microamp: { enum: [ 0, 9 ] }
      solomon,dclk-div: { enum: [ 1, 2, 4, 8, 16 ] }

  ssd1363:
    $ref: '#/$defs/grey-or-colour'
    properties:
      solomon,width: { maximum: 320 }
      solomon,height: { minimum: 16, maximum: 128 }
      solomon,col-offset: { maximum: 316, $ref: '#/$defs/fours' }
      solomon,com-offset: { maximum: 127 }
      solomon,vcomh: { maximum: 7 }
      solomon,iref-microamp: { enum: [ 0, 9 ] }
      solomon,dclk-div: { enum: [ 1, 2, 4, 8, 16 ] }
      solomon,prechargep1: { minimum: 2 }
      solomon,prechargep2: { minimum: 3 }

  sh1122:
    $ref: '#/$defs/grey-or-colour'
    properties:
      solomon,width: { maximum: 256 }
      solomon,height: { minimum: 1, maximum: 64 }
      solomon,col-offset: { maximum: 254, $ref: '#/$defs/even' }
      solomon,com-offset: { maximum: 63 }
      solomon,vcomh: { maximum: 255 }
      solomon,iref-microamp: { const: 0 }
      solomon,remap: false

  ssd1331:
    $ref: '#/$defs/grey-or-colour'
    properties:
      solomon,width: { maximum: 96 }
      solomon,height: { minimum: 16, maximum: 64 }
      solomon,col-offset: { maximum: 95 }
      solomon,com-offset: { maximum: 63 }
      solomon,vcomh: { maximum: 62, $ref: '#/$defs/even' }
      solomon,iref-microamp: { const: 0 }

  ssd1351:
    $ref: '#/$defs/grey-or-colour'
    properties:
      solomon,width: { maximum: 128 }
      solomon,height: { minimum: 16, maximum: 128 }
      solomon,col-offset: { maximum: 127 }
      solomon,com-offset: { maximum: 127 }
      solomon,vcomh: { maximum: 7 }
      solomon,iref-microamp: { const: 0 }
      solomon,dclk-div: { enum: [ 1, 2, 4, 8, 16 ] }
      solomon,prechargep1: { minimum: 2 }
      solomon,prechargep2: { minimum: 3 }

  ssd1357:
    $ref: '#/$defs/grey-or-colour'
    properties:
      solomon,width: { maximum: 128 }
      solomon,height: { minimum: 16, maximum: 128 }
      solomon,col-offset: { maximum: 127 }
      solomon,com-offset: { maximum: 127 }
      solomon,vcomh: { maximum: 7 }
      solomon,iref-microamp: { const: 0 }
      solomon,dclk-div: { enum: [ 1, 2, 4, 8, 16 ] }
      solomon,prechargep1: { minimum: 2 }
      solomon,prechargep2: { minimum: 3 }

  # Older dt-schema holds a number as a matrix, and does not apply multipleOf to its cell.
  even:
    multipleOf: 2
    if: { type: array }
    then:
      items: { $ref: '#/$defs/even' }

  fours:
    multipleOf: 4
    if: { type: array }
    then:
      items: { $ref: '#/$defs/fours' }
