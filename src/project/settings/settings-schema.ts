// The settings as a JSON Schema, for editors.

import { CODEMODS } from "../../../codemods/index.ts";
import { SETTING_RULES, type Shape } from "./setting-rules.ts";

function schemaOf(shape: Shape): object {
  switch (shape.kind) {
    case "boolean":
      return { type: "boolean" };
    case "release":
      return { type: ["integer", "string"], minimum: 1, maximum: 99, pattern: "^(1\\.[1-9]|[1-9][0-9]?)$" };
    case "picks":
      return { type: "object", additionalProperties: { type: ["integer", "string"], minimum: 1, minLength: 1 } };
    case "string":
      return shape.values ? { enum: shape.values } : { type: "string", minLength: 1 };
    case "list":
      return { type: ["array", "string"], items: schemaOf({ kind: "string" }) };
    case "codemods": {
      const builtIn = CODEMODS.map(({ name, summary }) => ({ const: name, description: summary }));
      const plugin = { ...schemaOf({ kind: "string" }), description: "The name of a plug-in's codemod" };
      return { type: ["array", "string"], items: { anyOf: [...builtIn, plugin] } };
    }
  }
}

export const SETTINGS_SCHEMA = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "typeinsert settings",
  // Editors read these two.
  allowComments: true,
  allowTrailingCommas: true,
  type: "object",
  additionalProperties: false,
  properties: {
    $schema: { type: "string" },
    $import: { type: ["array", "string"], description: "Other settings files that this one builds on" },
    ...Object.fromEntries(
      Object.entries(SETTING_RULES).map(([key, rule]) => [key, { description: rule.about, ...schemaOf(rule) }]),
    ),
  },
};
