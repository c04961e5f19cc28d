/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver's pure parts need of the kernel. Most kernel headers are empty beside this. */
#ifndef HOST_KERNEL_H
#define HOST_KERNEL_H

#include <errno.h>
#include <limits.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <linux/kernel.h>

/* One that needs nothing of the compatibility header but the luma weights. */
#define KERNEL_VERSION(a, b, c)	((a) << 16 | (b) << 8 | (c))
#define LINUX_VERSION_CODE	KERNEL_VERSION(6, MINOR, 0)
#define MODULE_DESCRIPTION(text)
#define MODULE_LICENSE(text)
#define MODULE_IMPORT_NS(name)

#define __le32			u32
#define __kernel_size_t		size_t
#define __user
#define __force
#define __aligned(bytes)	__attribute((aligned(bytes)))
#define OPTIMIZER_HIDE_VAR(var)
#define noinline		__attribute((noinline))
#define barrier()
#define likely(truth)		(truth)
#define BUILD_BUG_ON(truth)	((void)sizeof(char[(truth) ? -1 : 1]))
#define fallthrough		__attribute((__fallthrough__))

#define U8_MAX			UINT8_MAX
#define U16_MAX			UINT16_MAX
#define S16_MAX			INT16_MAX
#define U32_MAX			UINT32_MAX
#define U64_MAX			UINT64_MAX
#define USEC_PER_SEC		1000000L

#define min(a, b)		({ typeof(a) _a = (a); typeof(b) _b = (b); _a < _b ? _a : _b; })
#define max(a, b)		({ typeof(a) _c = (a); typeof(b) _d = (b); _c > _d ? _c : _d; })
#define min3(a, b, c)		min(min(a, b), c)
#define max3(a, b, c)		max(max(a, b), c)
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define min_not_zero(a, b)	((a) && (b) ? min(a, b) : (a) | (b))
#define clamp(x, low, high)	min(max(x, low), high)
#define swap(a, b)		do { typeof(a) _t = (a); (a) = (b); (b) = _t; } while (0)
#define DIV_ROUND_UP(n, d)	(((n) + (d) - 1) / (d))
#define rounddown(n, d)		((n) / (d) * (d))
#define round_down		rounddown
#define roundup(n, d)		(DIV_ROUND_UP(n, d) * (d))
#define round_up		roundup
#define DIV_ROUND_CLOSEST(n, d)	(((n) + (d) / 2) / (d))

#define BITS_PER_LONG		(8 * __SIZEOF_LONG__)
#define BIT_WORD(n)		((n) / BITS_PER_LONG)
#define BITS_TO_LONGS(n)	DIV_ROUND_UP(n, BITS_PER_LONG)
#define GENMASK_ULL(high, low)	(~0ULL << (low) & ~0ULL >> (63 - (high)))
#define GENMASK(high, low)	((unsigned long)GENMASK_ULL(high, low))
#define upper_32_bits(n)	((u32)((u64)(n) >> 32))
#define __be32			u32
#define be32_to_cpu		be32toh
#define cpu_to_be32		htobe32
#define swab64			__builtin_bswap64
#define fls(n)			((n) ? __fls(n) + 1 : 0)
#define FIELD_GET(mask, word)	(((word) & (mask)) >> __ffs(mask))
#define __ffs			__builtin_ctzl
#define __fls(word)		(BITS_PER_LONG - 1 - __builtin_clzl(word))
#define hweight_long		__builtin_popcountl
#define GOLDEN_RATIO_PRIME	((unsigned long)(0x61c8864680b583ebULL >> (64 - BITS_PER_LONG)) | 1)
#define hash_32(n, bits)	((u32)(n) * 0x61c88647U >> (32 - (bits)))

/* Every host that Debian builds the tests' packages for is little-endian. */
#define cpu_to_le32(n)		(n)
#define le16_to_cpup(at)	(*(const u16 *)(at))
#define le32_to_cpup(at)	(*(const u32 *)(at))
#define unaligned(type, at)	({ type _value; memcpy(&_value, at, sizeof(_value)); _value; })
#define get_unaligned_le64(at)	unaligned(u64, at)
#define put_unaligned_le64(n, at)	memcpy(at, &(u64) { n }, sizeof(u64))

#define DECLARE_BITMAP(name, n)	unsigned long name[BITS_TO_LONGS(n)]
#define bitmap_zero(map, n)	memset(map, 0, BITS_TO_LONGS(n) * sizeof(long))
#define bitmap_copy(to, map, n)	memcpy(to, map, BITS_TO_LONGS(n) * sizeof(long))
#define __set_bit(n, map)	((map)[BIT_WORD(n)] |= BIT((n) % BITS_PER_LONG))
#define __clear_bit(n, map)	((map)[BIT_WORD(n)] &= ~BIT((n) % BITS_PER_LONG))
#define test_bit(n, map)	((map)[BIT_WORD(n)] >> (n) % BITS_PER_LONG & 1)
#define find_next_bit(map, size, from)		find_bit(map, size, from, 1)
#define for_each_set_bit(n, map, size) \
	for ((n) = 0; (n) = find_next_bit(map, size, n), (n) < (size); (n)++)
#define find_next_zero_bit(map, size, from)	find_bit(map, size, from, 0)
#define find_first_bit(map, size)		find_bit(map, size, 0, 1)
#define for_each_set_bitrange(from, end, map, size)					\
	for ((from) = 0; (from) = find_next_bit(map, size, from),			\
	     (end) = find_next_zero_bit(map, size, from), (from) < (size); (from) = (end))

static inline unsigned long find_bit(const unsigned long *map, unsigned long size,
				     unsigned long from, bool value)
{
	for (; from < size; from++)
		if (test_bit(from, map) == value)
			return from;

	return size;
}

static inline unsigned long find_last_bit(const unsigned long *map, unsigned long size)
{
	for (unsigned long bit = size; bit--;)
		if (test_bit(bit, map))
			return bit;

	return size;
}

static inline void bitmap_and(unsigned long *to, const unsigned long *a, const unsigned long *b,
			      unsigned int size)
{
	for (unsigned int word = 0; word < BITS_TO_LONGS(size); word++)
		to[word] = a[word] & b[word];
}

static inline void bitmap_andnot(unsigned long *to, const unsigned long *a, const unsigned long *b,
				 unsigned int size)
{
	for (unsigned int word = 0; word < BITS_TO_LONGS(size); word++)
		to[word] = a[word] & ~b[word];
}

static inline void bitmap_set(unsigned long *map, unsigned int from, unsigned int count)
{
	while (count--)
		__set_bit(from + count, map);
}

static inline void memset_l(unsigned long *words, unsigned long value, size_t count)
{
	while (count--)
		*words++ = value;
}

static inline void bitmap_clear(unsigned long *map, unsigned int from, unsigned int count)
{
	while (count--)
		__clear_bit(from + count, map);
}

/* The clock stands still until a test moves what is due into the past. */
#define get_jiffies_64()	((u64)U32_MAX)
#define msecs_to_jiffies(ms)	(ms)

#define str_has_prefix(text, start)	(strncmp(text, start, strlen(start)) ? 0 : strlen(start))

#define kmalloc(size, flags)	malloc(size)
#define kfree			free

struct iosys_map {
	void *vaddr;
	bool is_iomem;
};

#define iosys_map_memcpy_from(to, map, offset, size)	memcpy(to, (map)->vaddr + (offset), size)

/* A regmap that hands each write to its bus, register first. */
struct regmap_config {
	int reg_bits, val_bits;
	bool disable_locking;
};

struct regmap_bus {
	int (*write)(void *context, const void *message, size_t count);
	int (*read)(void *context, const void *reg, size_t reg_size, void *bytes, size_t count);
};

struct regmap {
	const struct regmap_bus *bus;
	void *context;
};

static inline struct regmap *regmap_init(void *dev, const struct regmap_bus *bus, void *context,
					 const struct regmap_config *config)
{
	return memcpy(malloc(sizeof(struct regmap)), &(struct regmap) { bus, context },
		      sizeof(struct regmap));
}

static inline int regmap_noinc_write(struct regmap *map, u8 reg, const void *bytes, size_t count)
{
	u8 message[1 + count];

	message[0] = reg;
	memcpy(message + 1, bytes, count);

	return map->bus->write(map->context, message, sizeof(message));
}

#define regmap_write(map, reg, value)	regmap_noinc_write(map, reg, &(u8) { value }, 1)
#define regmap_exit			free

/* For the kernel's lib/random32.c, which gives the tests the same cases as they get there. */
#define BITS_PER_BYTE			8
#define __percpu
#define EXPORT_SYMBOL(name)
#define EXPORT_SYMBOL_IF_KUNIT		EXPORT_SYMBOL
#define for_each_possible_cpu(cpu)	for ((cpu) = 0; (cpu) < 1; (cpu)++)
#define per_cpu_ptr(pointer, cpu)	(pointer)
#define get_random_bytes		arc4random_buf
#define put_unaligned(value, at)	memcpy((void *)(at), &(u32) { value }, sizeof(u32))

/* For its drm_rect.c. */
#define mul_u32_u32(a, b)		((u64)(a) * (b))
#define DIV_ROUND_UP_ULL		DIV_ROUND_UP
#define DIV_ROUND_DOWN_ULL(n, d)	((n) / (d))
#define WARN_ON(truth)			(truth)
#define DRM_DEBUG_KMS(...)		((void)0)

#endif
