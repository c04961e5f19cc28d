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

  sh1106:
    properties:
      solomon,width: { maximum: 132 }
      solomon,height: { minimum: 1, maximum: 64 }
      solomon,col-offset: { maximum: 131 }
      solomon,page-offset: { maximum: 7 }
      solomon,com-offset: { maximum: 63 }
      solomon,vcomh: { maximum: 0xff }
      solomon,pump-microvolt: { enum: [ 6400000, 7400000, 8000000, 9000000 ] }
      solomon,iref-microamp: { const: 0 }
