// The command line's bundle is a cached script, which cannot use `import()`. The build keeps this file outside it.

export function importModule(url: string): Promise<Record<string, unknown>> {
  return import(url);
}
