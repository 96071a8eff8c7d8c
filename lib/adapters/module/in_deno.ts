// The entry point of a module's Deno process. This file is preloaded and the adapter is the main
// module, so Deno finds the same configuration as for `deno run adapter.ts`. The process exits
// before the main module would run.

import type { Job } from "../../harness/implementation.ts";
import { readLines } from "../read_lines.ts";
import { host, type HostMessage, type HostSetup, type Loader } from "./host.ts";
import { importWithJiti, JITI } from "./jiti.ts";
import { decode, encode } from "./wire.ts";

// The host replaces these two functions, so the originals are kept here.
const write = Deno.stdout.writeSync.bind(Deno.stdout);
const { exit } = Deno;

function post(message: HostMessage): void {
  const bytes = new TextEncoder().encode(encode(message));
  for (let done = 0; done < bytes.length;) done += write(bytes.subarray(done));
}

/**
 * Reports each permission that Deno refuses, even if the adapter catches the error. The error's
 * constructor sets its `name`, which is what this intercepts.
 */
function reportRefusals(): void {
  const reported = new Set<string>();
  Object.defineProperty(Deno.errors.NotCapable.prototype, "name", {
    get: () => "NotCapable",
    set(this: Error) {
      if (!reported.has(this.message)) post({ refusal: this.message });
      reported.add(this.message);
    },
  });
}

reportRefusals();
const requests = readLines(Deno.stdin.readable);
const { usesJiti, ...setup } = decode<HostSetup & { usesJiti: boolean }>(
  (await requests.next()).value!,
)!;
const load: Loader = usesJiti
  ? async (url) => importWithJiti((await import(JITI)).createJiti, url)
  : (url) => import(url);
const answer = await host(setup, post, load);
for await (const line of requests) await answer?.(decode<Job>(line)!);
exit(0);
