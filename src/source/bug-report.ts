// The request that ends each message about a bug in typeinsert.

/** @param evidence what shows this bug, beside what every report needs */
export function askForReport(evidence: string): string {
  return `Please report it, and attach the output of \`typeinsert --version\`, the settings file, and ${evidence}.`;
}
