// Preloaded into a measured process, to report its peak resident memory as it exits.

import process from "node:process";

process.on("exit", () => console.error(`peak ${process.resourceUsage().maxRSS} kB`));
