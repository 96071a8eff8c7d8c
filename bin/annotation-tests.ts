#!/usr/bin/env -S deno run --allow-read --allow-write --allow-run
import { main } from "../lib/cli/main.ts";

await main();
