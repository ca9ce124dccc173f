import type { Codemod } from "../src/codemod-api/api.ts";
import autoboxing from "./autoboxing.ts";
import explicitVar from "./explicit-var.ts";
import forEach from "./for-each.ts";
import jspecify from "./jspecify.ts";
import lambdaParams from "./lambda-params.ts";
import missingTypes from "./missing-types.ts";
import nullable from "./nullable.ts";
import parameterize from "./parameterize.ts";
import rawTypes from "./raw-types.ts";
import suppressRemaining from "./suppress-remaining.ts";
import suppressions from "./suppressions.ts";
import typeArguments from "./type-arguments.ts";

/** Where two of them would open a site, the first one does. */
export const CODEMODS: readonly Codemod[] = [
  missingTypes,
  rawTypes,
  parameterize,
  explicitVar,
  lambdaParams,
  typeArguments,
  forEach,
  autoboxing,
  suppressions,
  suppressRemaining,
  jspecify,
  nullable,
];
