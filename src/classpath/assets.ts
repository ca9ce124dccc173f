// The files inside the single executable, which has no folder of its own. scripts/executable.mjs puts them there.

// Node before 20.16 lacks this function, and builds no executable.
const sea = (process as Partial<NodeJS.Process>).getBuiltinModule?.("node:sea");

export const IS_EXECUTABLE = sea?.isSea() ?? false;

/** Only for the executable. The bytes are its own, and must not be changed. */
export function asset(name: string): Buffer {
  return Buffer.from(sea!.getRawAsset(name) as ArrayBuffer);
}
