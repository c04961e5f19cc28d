/* SPDX-License-Identifier: GPL-2.0-only */
/* Sets up the KMS objects of a panel. */
#ifndef SSD13XX_PIPELINE_H
#define SSD13XX_PIPELINE_H

#include "kms/kms_device.h"

int ssd13xx_pipeline_init(struct ssd13xx_kms *kms);

#endif
