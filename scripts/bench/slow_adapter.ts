// The adapter that answers at once, made slow: it computes for about 20 ms before each reply.

import { pbkdf2Sync } from "node:crypto";

const { log } = console;
console.log = (reply: string): void => {
  // A fixed amount of work, not a wait, so that two adapters must really share the processors.
  pbkdf2Sync(reply, "", 30_000, 32, "sha256");
  log(reply);
};
await import("./instant_adapter.ts");
