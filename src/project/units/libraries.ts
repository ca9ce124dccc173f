// Opens each class path once for each release.

import { type OpenedLibrary, openLibrary } from "../../classpath/open.ts";

export interface LibraryRequest {
  readonly classpath: readonly string[];
  readonly release: number | undefined;
  /** Set where the build does not fix the API. The nearest signatures then serve without a warning. */
  readonly mayBeNewer?: string | undefined;
}

export class Libraries {
  private readonly opened = new Map<string, OpenedLibrary>();

  constructor(private readonly jdk: string | undefined) {}

  readonly of = ({ classpath, release, mayBeNewer }: LibraryRequest): OpenedLibrary => {
    const takesNearest = mayBeNewer !== undefined;
    const key = JSON.stringify([classpath, release, takesNearest]);
    if (!this.opened.has(key)) this.opened.set(key, openLibrary({ classpath, release, takesNearest, jdk: this.jdk }));
    return this.opened.get(key)!;
  };

  /** Libraries add to their warnings as they are read, so ask after the run. */
  get warnings(): string[] {
    return [...this.opened.values()].flatMap(({ warnings }) => warnings);
  }
}
