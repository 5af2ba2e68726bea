import { readFileSync } from "node:fs";

/** How Node, V8, the C library and HDF5 say that they were given no memory. */
export const NO_MEMORY: RegExp =
  /out of memory|allocation failed|(not|unable to|failed to) (allocate|reserve|map)|bad_alloc|malloc|ENOMEM|\bOOM\b/i;

/** One of Linux's files on this process or its container. It is empty on other systems. */
export function systemFile(path: string): string {
  try {
    return readFileSync(path, "latin1");
  } catch {
    return "";
  }
}

const ownFigure = (file: string, pattern: RegExp): number =>
  Number(pattern.exec(systemFile(`/proc/self/${file}`))?.[1]);

/** The bytes of address space that `ulimit -v` allows. What is merely reserved counts, and Node reserves much. */
export function addressLimit(): number {
  return ownFigure("limits", /^Max address space +(\d+)/m) || Number.POSITIVE_INFINITY;
}

/** The bytes of that which this process has not yet taken. */
export function addressRoom(): number {
  return Math.max(0, addressLimit() - 1024 * (ownFigure("status", /^VmSize:\s+(\d+)/m) || 0));
}

/** Names the limit, and what to do about it. */
export function limitAdvice(): string {
  return (
    `the limit on address space (ulimit -v ${Math.floor(addressLimit() / 1024)}) is too low for this job; ` +
    "raise it, or ask for fewer points or --threads"
  );
}

/** Adds the advice to the message of an error that the limit caused. */
export function withLimitAdvice(message: string): string {
  if (!NO_MEMORY.test(message) || addressLimit() === Number.POSITIVE_INFINITY) return message;
  return message.includes(limitAdvice()) ? message : `${message}: ${limitAdvice()}`;
}
