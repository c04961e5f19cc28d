// SPDX-License-Identifier: GPL-2.0-only
// Usage: node ruff.js FILE...
// Ruff's default checks, through its WebAssembly build. Debian's stable releases have no ruff.

const fs = require("fs");
const { Workspace, PositionEncoding } = require("@astral-sh/ruff-wasm-nodejs");

const ruff = new Workspace({}, PositionEncoding.Utf16);

for (const file of process.argv.slice(2)) {
	for (const fault of ruff.check(fs.readFileSync(file, "utf8"))) {
		console.log(`${file}:${fault.start_location.row}: ${fault.code} ${fault.message}`);
		process.exitCode = 1;
	}
}
