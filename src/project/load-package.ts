// Loads the dependencies that most runs do without, and that stay outside the bundle.

import { createRequire } from "node:module";
import type * as Cosmiconfig from "cosmiconfig";
import type Iconv from "iconv-lite";

interface Packages {
  cosmiconfig: typeof Cosmiconfig;
  "iconv-lite": typeof Iconv;
}

export function loadPackage<Name extends keyof Packages>(name: Name): Packages[Name] {
  return createRequire(import.meta.url)(name) as Packages[Name];
}
