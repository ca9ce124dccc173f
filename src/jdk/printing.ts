// How the JDK turns numbers and other values into text.

import { classNamed, methodLike } from "./matchers.ts";

/** `text` is by `toString()` or `%s`, `integral` by `%d` and its kin, and `floating` by `%f` and its kin. */
export type PrintedAs = "text" | "integral" | "floating";

export const isNumberClass = classNamed("java.lang.Number");

/** Whether a method prints its only argument. */
export const printsArgument = methodLike(
  /^java\.(io\.Print(Stream|Writer)\.print(ln)?|lang\.(String(Builder|Buffer)\.append|String\.valueOf|IO\.print(ln)?))$/,
);

/** Whether a method takes a format and the values for it. `formatted` has the format as its receiver. */
export const takesFormat = methodLike(
  /^java\.(io\.(Print(Stream|Writer)|Console)\.(printf|format)|lang\.String\.format(ted)?)$/,
);

const SPECIFIER = /%([\d$<]*?)[-#+ 0,(]*\d*(?:\.\d+)?([a-zA-Z%])/g;

/** How a format prints each of its values. It is empty for a format that numbers them, as in `%2$s`. */
export function conversionsIn(format: string): (PrintedAs | undefined)[] {
  const specifiers = [...format.matchAll(SPECIFIER)].filter(([, , letter]) => !"%n".includes(letter));
  if (specifiers.some(([, index]) => /[$<]/.test(index))) return [];
  return specifiers.map(([, , letter]) => {
    if ("sS".includes(letter)) return "text";
    if ("doxX".includes(letter)) return "integral";
    return "feEgG".includes(letter) ? "floating" : undefined;
  });
}
