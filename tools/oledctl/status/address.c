// SPDX-License-Identifier: GPL-2.0-only
/* Which of the machine's addresses to show. */

#include <arpa/inet.h>
#include <errno.h>
#include <fnmatch.h>
#include <ifaddrs.h>
#include <linux/rtnetlink.h>
#include <net/if.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "readings.h"

#define USABLE	(IFF_UP | IFF_RUNNING)
#define HEX	"[0-9a-f]"

/* From the worst to the best. */
enum rank {
	USELESS, SELF_GIVEN, OLD_IPV6, TEMPORARY_IPV6, IPV6, TUNNEL, IPV4, ROUTED, BY_GATEWAY,
	ROUTERS_LAN,
};

struct route {
	char interface[IFNAMSIZ];
	in_addr_t gateway;
};

struct address {
	char text[INET6_ADDRSTRLEN], interface[IFNAMSIZ];
};

static bool has_internal_name(const char *name)
{
	static const char *const patterns[] = {
		"docker*", "br-" HEX HEX HEX HEX HEX HEX "*", "veth*", "virbr*", "vnet*", "lxcbr*",
		"lxdbr*", "incusbr*", "podman*", "cni*", "flannel*", "hassio*", "balena*",
		"resin-*", "supervisor*", "kube-*", "cali*", "cilium*", "tunl*", "vxlan.*",
		"weave*", "nerdctl*", "v[ez]-*", "vboxnet*", "vmnet*", "mpqemubr*", "waydroid*",
	};

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		if (!fnmatch(patterns[i], name, 0))
			return true;

	return false;
}

/* Only this machine's containers and guests can reach it. A bridge is known by its ports too. */
static bool is_internal(const char *name)
{
	size_t internal = 0, count;
	char pattern[64];
	glob_t ports;

	if (has_internal_name(name))
		return true;

	snprintf(pattern, sizeof(pattern), "/sys/class/net/%s/brif/*", name);
	ports = find_paths((const char *const[]) { pattern, NULL });
	for (count = 0; count < ports.gl_pathc; count++)
		internal += has_internal_name(last_name(ports.gl_pathv[count]));
	globfree(&ports);

	return count && internal == count;
}

/* The kernel lists default routes first, by rising metric. */
static struct route find_default_route(void)
{
	struct route route;
	unsigned int mask;
	char routes[512];

	read_text(routes, sizeof(routes), "/proc/net/route");
	if (sscanf(routes, "%*[^\n] %15s 00000000 %x %*x %*d %*d %*d %x", route.interface,
		   &route.gateway, &mask) < 3 || mask)
		return (struct route) {};

	return route;
}

static enum rank rank_of_ipv6(const struct in6_addr *address)
{
	FILE *file = fopen("/proc/net/if_inet6", "re");
	char wanted[2 * sizeof(*address) + 1], line[128];
	unsigned int flags = 0;

	for (size_t i = 0; i < sizeof(*address); i++)
		sprintf(wanted + 2 * i, "%02x", address->s6_addr[i]);
	while (file && fgets(line, sizeof(line), file))
		if (starts_with(line, wanted) && sscanf(line, "%*s %*x %*x %*x %x", &flags) == 1)
			break;
	if (file)
		fclose(file);

	if (IN6_IS_ADDR_LINKLOCAL(address) || flags & IFA_F_DADFAILED)
		return USELESS;
	if (flags & IFA_F_DEPRECATED)
		return OLD_IPV6;

	return flags & IFA_F_TEMPORARY ? TEMPORARY_IPV6 : IPV6;
}

static bool is_private(in_addr_t address)
{
	uint32_t number = ntohl(address);

	return number >> 24 == 10 || number >> 20 == 0xac1 || number >> 16 == 0xc0a8;
}

static bool is_called_lan(const char *name)
{
	return starts_with(name, "br-lan") || starts_with(name, "lan");
}

/*
 * A router's default route leads to its provider, and its users are on the other side. A board that
 * is a USB gadget has a gateway's address there too, but serves only its host.
 */
static bool serves_a_lan(const char *name, in_addr_t address, const struct route *route)
{
	if (is_called_lan(route->interface) || starts_with(name, "usb"))
		return false;

	return is_called_lan(name) || (route->gateway && !is_private(route->gateway) &&
				       is_private(address) && (ntohl(address) & 0xff) == 1);
}

static enum rank rank_of_ipv4(const struct ifaddrs *entry, const char *name,
			      const struct route *route)
{
	in_addr_t address = ((const struct sockaddr_in *)entry->ifa_addr)->sin_addr.s_addr;
	in_addr_t mask = ((const struct sockaddr_in *)entry->ifa_netmask)->sin_addr.s_addr;

	/* A machine gives itself such an address when no server answers. */
	if (ntohl(address) >> 16 == 0xa9fe)
		return SELF_GIVEN;
	/* A tunnel may have the route, but the neighbours know the other address. */
	if (entry->ifa_flags & IFF_POINTOPOINT)
		return TUNNEL;
	if (strcmp(name, route->interface))
		return serves_a_lan(name, address, route) ? ROUTERS_LAN : IPV4;

	return (address ^ route->gateway) & mask ? ROUTED : BY_GATEWAY;
}

static enum rank judge(struct address *address, const struct ifaddrs *entry, const char *only,
		       const struct route *route)
{
	int family = entry->ifa_addr ? entry->ifa_addr->sa_family : AF_UNSPEC;
	const char *name = address->interface;
	const void *bytes;

	/* An alias, such as eth0:1, is on the interface before its colon. */
	snprintf(address->interface, IFNAMSIZ, "%.*s", (int)strcspn(entry->ifa_name, ":"),
		 entry->ifa_name);
	if ((family != AF_INET && family != AF_INET6) || (entry->ifa_flags & USABLE) != USABLE)
		return USELESS;
	if (only ? strcmp(name, only) && strcmp(entry->ifa_name, only) :
		   entry->ifa_flags & IFF_LOOPBACK ||
		   (strcmp(name, route->interface) && is_internal(name)))
		return USELESS;

	if (family == AF_INET)
		bytes = &((const struct sockaddr_in *)entry->ifa_addr)->sin_addr;
	else
		bytes = &((const struct sockaddr_in6 *)entry->ifa_addr)->sin6_addr;
	inet_ntop(family, bytes, address->text, sizeof(address->text));

	return family == AF_INET ? rank_of_ipv4(entry, name, route) : rank_of_ipv6(bytes);
}

/* Returns whether the kernel could be asked. */
static bool find_address(struct address *best, const char *only)
{
	struct route route = find_default_route();
	enum rank best_rank = USELESS;
	struct ifaddrs *all;

	*best = (struct address) { NO_NETWORK };
	if (getifaddrs(&all))
		return false;

	for (const struct ifaddrs *entry = all; entry; entry = entry->ifa_next) {
		struct address address;
		enum rank rank = judge(&address, entry, only, &route);

		if (rank > best_rank) {
			best_rank = rank;
			*best = address;
		}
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

const char *read_address(struct reading *reading, const char *interface)
{
	static struct address known;
	static bool is_known;

	if (has_news() || !is_known)
		is_known = find_address(&known, interface);
	memcpy(reading->text, known.text, sizeof(known.text));

	return known.interface;
}
