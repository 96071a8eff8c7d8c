import { format } from "node:util";

const PRINTERS =
  "log info debug warn error trace dir dirxml table group groupCollapsed count timeLog timeEnd";

/** Sends whatever goes through `console` to `print`, since standard output is the report's. */
export function divertConsole(print: (text: string) => void): void {
  const line = (...values: unknown[]): void => void print(`${format(...values)}\n`);
  for (const name of PRINTERS.split(" ")) Object.assign(console, { [name]: line });
}
