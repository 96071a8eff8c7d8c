// Preloaded into a measured process, to report its peak resident memory as it exits.

import { writeSync } from "node:fs";
import process from "node:process";

process.on("exit", () => writeSync(2, `peak ${process.resourceUsage().maxRSS} kB\n`));
