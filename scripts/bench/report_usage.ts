// Preloaded into a measured process, to report its peak resident memory and CPU time as it exits.

import { readFileSync, writeSync } from "node:fs";
import process from "node:process";

/** On Linux `maxRSS` starts at the parent's peak, and `VmHWM` does not. */
function peakKilobytes(): number {
  if (process.platform !== "linux") return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))![1]);
}

process.on("exit", () => {
  const { user, system } = process.cpuUsage();
  writeSync(2, `peak ${peakKilobytes()} kB, CPU ${user + system} us\n`);
});
