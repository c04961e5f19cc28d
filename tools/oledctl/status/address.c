// SPDX-License-Identifier: GPL-2.0-only
/* Which of the machine's addresses to show. */

#include <arpa/inet.h>
#include <errno.h>
#include <ifaddrs.h>
#include <linux/rtnetlink.h>
#include <net/if.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "readings.h"

#define USABLE (IFF_UP | IFF_RUNNING)

/* Only this machine's own containers and guests can reach these. */
static bool is_internal(const char *name)
{
	static const char *const starts[] = {
		"docker", "br-", "veth", "virbr", "lxcbr", "lxdbr", "incusbr", "podman", "cni",
		"flannel", "hassio",
	};

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++)
		if (starts_with(name, starts[i]))
			return true;

	return false;
}

/* The kernel lists default routes first, by rising metric. */
static void find_default_route(char *name)
{
	unsigned int mask;
	char routes[512];

	read_text(routes, sizeof(routes), "/proc/net/route");
	if (sscanf(routes, "%*[^\n] %15s 00000000 %*x %*x %*d %*d %*d %x", name, &mask) < 2 || mask)
		*name = '\0';
}

static const void *bytes_of(const struct sockaddr *address)
{
	if (address->sa_family == AF_INET)
		return &((const struct sockaddr_in *)address)->sin_addr;

	return &((const struct sockaddr_in6 *)address)->sin6_addr;
}

/* The higher the better. One that is of no use gets 0. */
static int rank_of(const struct ifaddrs *entry, const char *routed)
{
	int family = entry->ifa_addr ? entry->ifa_addr->sa_family : AF_UNSPEC;
	bool is_routed = !strcmp(entry->ifa_name, routed);
	const uint8_t *bytes;

	if ((family != AF_INET && family != AF_INET6) ||
	    (entry->ifa_flags & (USABLE | IFF_LOOPBACK)) != USABLE ||
	    (is_internal(entry->ifa_name) && !is_routed))
		return 0;

	bytes = bytes_of(entry->ifa_addr);
	if (family == AF_INET6)
		return IN6_IS_ADDR_LINKLOCAL(bytes) ? 0 : 2;
	/* A machine gives itself such an address when no server answers. */
	if (bytes[0] == 169 && bytes[1] == 254)
		return 1;

	/* A tunnel may have the route, but the neighbours know the other address. */
	return entry->ifa_flags & IFF_POINTOPOINT ? 3 : 4 + is_routed;
}

/* Returns whether the kernel could be asked. */
static bool find_address(struct reading *reading)
{
	char routed[IFNAMSIZ];
	struct ifaddrs *all;
	int best = 0;

	*reading = (struct reading) { NO_NETWORK };
	if (getifaddrs(&all))
		return false;

	find_default_route(routed);
	for (const struct ifaddrs *entry = all; entry; entry = entry->ifa_next) {
		int rank = rank_of(entry, routed);

		if (rank <= best)
			continue;
		best = rank;
		inet_ntop(entry->ifa_addr->sa_family, bytes_of(entry->ifa_addr), reading->text,
			  sizeof(reading->text));
	}
	freeifaddrs(all);

	return true;
}

/* Whether the kernel has announced any change since the last call, or cannot be listened to. */
static bool has_news(void)
{
	static int listener = -1;
	struct sockaddr_nl subjects = {
		AF_NETLINK, .nl_groups = RTMGRP_LINK | RTMGRP_IPV4_IFADDR | RTMGRP_IPV6_IFADDR |
					 RTMGRP_IPV4_ROUTE,
	};
	bool any = false;

	if (listener < 0) {
		listener = socket(AF_NETLINK, SOCK_RAW | SOCK_CLOEXEC, NETLINK_ROUTE);
		if (bind(listener, (struct sockaddr *)&subjects, sizeof(subjects))) {
			close(listener);
			listener = -1;
		}
		return true;
	}

	/* That error means that there were too many to keep. */
	while (recv(listener, NULL, 0, MSG_DONTWAIT) >= 0 || errno == ENOBUFS)
		any = true;

	return any;
}

void read_address(struct reading *reading)
{
	static struct reading known;
	static bool is_known;

	if (has_news() || !is_known)
		is_known = find_address(&known);
	*reading = known;
}
