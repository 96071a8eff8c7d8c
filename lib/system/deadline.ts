import { Script } from "node:vm";
import { errorCode } from "./errors.ts";

export class TimedOut extends Error {
  constructor(ms: number) {
    super(`Timed out after ${ms} ms.`);
  }
}

const WORK = "annotation-tests.work";
let script: Script | undefined;

/** Runs synchronous code, and breaks into it after `ms`. Only `node:vm` can stop an endless loop. */
export function interruptAfter<T>(ms: number, work: () => T): T {
  script ??= new Script(`globalThis[Symbol.for("${WORK}")]()`);
  Reflect.set(globalThis, Symbol.for(WORK), work);
  try {
    return script.runInThisContext({ timeout: Math.ceil(ms) });
  } catch (error) {
    throw errorCode(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? new TimedOut(ms) : error;
  }
}

/** Rejects with `TimedOut` unless the promise settles within `ms`. The error names `limit`. */
export function within<T>(ms: number, promise: PromiseLike<T>, limit = ms): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new TimedOut(limit)), ms);
    Promise.resolve(promise).finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}

/**
 * Gives a function that runs work under a time limit. All its calls share the `ms`, whether the
 * work is synchronous or not.
 */
export function allowance(
  ms: number,
): <T>(work: () => T | PromiseLike<T>) => Promise<T> {
  const end = performance.now() + ms;
  const left = (): number => Math.max(1, end - performance.now());
  return async <T>(work: () => T | PromiseLike<T>): Promise<T> => {
    try {
      const result = interruptAfter(left(), work);
      const waits = typeof (result as PromiseLike<T> | undefined)?.then === "function";
      return waits ? await within(left(), result as PromiseLike<T>) : result as T;
    } catch (error) {
      throw error instanceof TimedOut ? new TimedOut(ms) : error;
    }
  };
}
