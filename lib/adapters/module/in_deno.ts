// Where a module's own Deno process starts. It is preloaded, with the adapter as the main module,
// so that Deno finds the configuration that `deno run adapter.ts` would. It exits before that runs.

import type { Job } from "../../harness/implementation.ts";
import { readLines } from "../read_lines.ts";
import { host, type Loader, type Notice, type Setup } from "./host.ts";
import { importWithJiti, JITI } from "./jiti.ts";
import { decode, encode } from "./wire.ts";

// The host replaces both.
const write = Deno.stdout.writeSync.bind(Deno.stdout);
const { exit } = Deno;

function post(notice: Notice): void {
  const bytes = new TextEncoder().encode(encode(notice));
  for (let done = 0; done < bytes.length;) done += write(bytes.subarray(done));
}

/** Reports each refused permission, caught or not: its error names itself as it is made. */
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
const { usesJiti, ...setup } = decode<Setup & { usesJiti: boolean }>(
  (await requests.next()).value!,
)!;
const load: Loader = usesJiti
  ? async (url) => importWithJiti((await import(JITI)).createJiti, url)
  : (url) => import(url);
const answer = await host(setup, post, load);
for await (const line of requests) await answer?.(decode<Job>(line)!);
exit(0);
