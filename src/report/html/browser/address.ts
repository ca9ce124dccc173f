// What follows `#` in the page's address: `src/Cart.java`, `src/Cart.java:12` or `signatures`.

export const SIGNATURES = "signatures";

export interface Address {
  readonly path: string;
  readonly line?: number | undefined;
}

export function hashFor({ path, line }: Address): string {
  return `#${encodeURIComponent(path).replaceAll("%2F", "/")}${line === undefined ? "" : `:${line}`}`;
}

/** The path is as `hashFor` spells it, so that an address that is cut short is only an unknown one. */
export function splitHash(hash: string): { readonly file: string; readonly line: number | undefined } {
  const [file, line] = hash.split(":");
  return { file, line: Number(line) || undefined };
}
