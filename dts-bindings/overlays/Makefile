# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause

OUT ?= ../../build/overlays

# Each module of the driver's, as BUSES,VENDOR,ID.
table := ../../drivers/gpu/drm/ssd13xx/module_rows.h
rows := $(shell cpp -P -D'SSD13XX_MODULE(v, id, chip, buses, ...)=buses,v,id' $(table) | tr -d '"')
comma := ,
field = $(word $(1),$(subst $(comma), ,$(2)))
ids_without = $(foreach row,$(filter-out $(1),$(rows)),$(call field,3,$(row)))
compatible = $(call field,2,$(filter %$(comma)$(1),$(rows))),$(1)
i2c_modules := $(call ids_without,SPI_%)
spi_modules := $(call ids_without,I2C_%)

# U-Boot passes no parameters, so the name says it all: BUS-MODULE[-3d][-r180].
bone := $(i2c_modules:%=i2c2-%) $(i2c_modules:%=i2c2-%-3d) $(spi_modules:%=spi0-%)
bone += $(bone:=-r180)

all: $(OUT)/ssd13xx-i2c.dtbo $(OUT)/ssd13xx-spi.dtbo $(bone:%=$(OUT)/ssd13xx-bone-%.dtbo)

# An overlay names a node that the board may have at the same address, in order to disable it.
compile = cpp -nostdinc -undef -x assembler-with-cpp -I$(OUT) $(1) -o $@.dts $< && \
	dtc -Wno-unique_unit_address -Wno-unit_address_vs_reg -Wno-gpios_property -o $@ $@.dts && \
	rm $@.dts

$(OUT)/ssd13xx-%.dtbo: ssd13xx-%.dtso pi-parameters.dtsi $(OUT)/%-modules.dtsi
	$(call compile)

$(OUT)/%-modules.dtsi: $(table) Makefile
	mkdir -p $(OUT)
	printf '%s = <&panel>, "compatible=%s";\n' \
		$(foreach name,$($*_modules),$(name) $(call compatible,$(name))) >$@

variant = $(subst -, ,$*)
module = $(patsubst %-3d,%,$(patsubst %-r$(rotation),%,$(patsubst $(bus)-%,%,$*)))
bus = $(firstword $(variant))
rotation = $(patsubst r%,%,$(filter r90 r180 r270,$(variant)))

$(OUT)/ssd13xx-bone-%.dtbo: ssd13xx-bone.dtso $(table)
	$(if $(filter $(module),$(if $(filter spi%,$(bus)),$(spi_modules),$(i2c_modules))),, \
		$(error no module for $(bus) is called $(module)))
	mkdir -p $(OUT)
	$(call compile,-DON_$(bus) -DNAME=ssd13xx-bone-$* -DROTATION=$(or $(rotation),0) \
		-DADDRESS=$(or $(filter 3d,$(variant)),3c) \
		-DCOMPATIBLE='"$(call compatible,$(module))"')

.PHONY: all
.SECONDARY:
