// The adapter that answers at once, with as many more characters in each reply as its argument says.

const { log } = console;
// A number that no double holds makes the harness parse the reply a second time.
const padding = `{"number": 12345678901234567890123, "padding": "${
  "x".repeat(Number(Deno.args[0]))
}",`;
console.log = (reply: string): void => log(reply.replace("{", padding));
await import("./instant_adapter.ts");
