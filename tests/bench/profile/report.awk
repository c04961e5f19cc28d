# SPDX-License-Identifier: GPL-2.0-only
# Reads System.map and then the guest's console, and prints a profile for each row, from the
# counts that plugin.c wrote to `blocks`. It also adds the driver's share to the file `rows`, or
# to `base_rows` once the guest has changed over to the earlier driver.

# Hexadecimal of one width compares as text. Names with a $ only mark code and data.
function add_symbol(list, address, type, name, module) {
	if (type !~ /^[tTwW]$/ || name ~ /^\$/)
		return
	address = "x" substr("00000000", 1, 16 - length(address)) address
	for (i = ++count[list]; i > 1 && start[list, i - 1] > address; i--) {
		start[list, i] = start[list, i - 1]
		label[list, i] = label[list, i - 1]
	}
	start[list, i] = address
	label[list, i] = (module ~ /ssd13|fbtft/ ? "driver" : module ~ /rig/ ? "rig   " : "kernel") \
		"  " name
}

# The last symbol at or below that address, or 0.
function find(list, address,   low, high, middle) {
	for (high = count[list] + 1; high - low > 1;) {
		middle = int((low + high) / 2)
		if (start[list, middle] <= address)
			low = middle
		else
			high = middle
	}
	return low + 0
}

function label_of(address,   k, m) {
	k = find("kernel", address)
	m = find("modules", address)
	if (m && start["modules", m] > start["kernel", k])
		return label["modules", m]
	return k ? label["kernel", k] : "client  (user space)"
}

function show(own, helped, most,   name, sort) {
	sort = "sort -rn | sed -n 1," most "p"
	fflush()
	for (name in own)
		printf "%9.0f %9.0f  %s\n", (own[name] + helped[name]) / frames, helped[name] / frames,
			name | sort
	close(sort)
}

function report(   line, field, name, owner, own, helped, owners, owners_helped, total) {
	while ((getline line <blocks) > 0 && split(line, field, " ")) {
		name = label_of("x" field[1])
		owner = substr(name, 1, 8) "in all"
		own[name] += field[2]
		helped[name] += field[3]
		owners[owner] += field[2]
		owners_helped[owner] += field[3]
		total += field[2] + field[3]
	}
	printf "\n%s %s %s%s %s %s: %.0f instructions per frame (the guest counted %d)\n", $3, $4, $5,
		rows == base_rows ? " (BASE)" : "", $6, $7, total / frames, $12
	print "   in all   helpers"
	show(owners, owners_helped, 4)
	show(own, helped, 40)
	printf "%s own %s %s %s %s %s %.0f %.0f\n", arch, $3, $4, $5, $6, $7,
		owners["driver  in all"] / frames, owners_helped["driver  in all"] / frames >>rows
}

BEGIN { frames = 30 }
NR == FNR { add_symbol("kernel", $1, $2, $3) }
/^@@ base/ { rows = base_rows }
/^@@ symbol/ { add_symbol("modules", $3, $4, $5, $6) }
/^@@ row/ && count["modules"] {
	report()
	count["modules"] = 0
}
