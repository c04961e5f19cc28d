#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Usage: guest.sh COMPATIBLE i2c|spi
# In the guest: run /launch with the host's files as its root. What it writes stays in memory.

set -e
modprobe -a virtio_pci virtio_console 9pnet_virtio 9p overlay
mkdir /host /changes /merged /dev/pts /dev/shm
mount -t 9p -o ro,trans=virtio,cache=loose,msize=512000 host /host
mount -t tmpfs changes /changes
mkdir /changes/upper /changes/work
mount -t overlay -o lowerdir=/host,upperdir=/changes/upper,workdir=/changes/work root /merged
mount -t devpts pts /dev/pts
mount -t tmpfs shm /dev/shm
ln -s /proc/self/fd /dev/fd
ln -s fd/0 /dev/stdin
ln -s fd/1 /dev/stdout
ln -s fd/2 /dev/stderr
for folder in proc sys dev; do mount --rbind /$folder /merged/$folder; done
ip link set lo up
hostname try

cp /launch /dev/shm
exec try-guest "$1" "$2" /dev/vport*p1 chroot /merged /bin/bash /dev/shm/launch
