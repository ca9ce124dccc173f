// Writes the JSON Schema of the settings: `npm run schema`. A test checks that the committed one is current.

import { writeFileSync } from "node:fs";
import { SETTINGS_SCHEMA } from "../src/project/settings/settings-schema.ts";

writeFileSync(new URL("../typeinsertrc.schema.json", import.meta.url), `${JSON.stringify(SETTINGS_SCHEMA, null, 2)}\n`);
