// Where the tests of a tree are in its source package, and which of them run.

export interface TestedProject {
  /** The folders of the library and of its tests. Both hold resources too. */
  readonly main: string;
  readonly tests: string;
  /** The test files that JUnit is given. */
  readonly entries: RegExp;
  /** Test files that are not even compiled. */
  readonly leftOut?: RegExp;
}

export const PROJECTS: Readonly<Record<string, TestedProject>> = {
  collections: { main: "src/java", tests: "src/test", entries: /\/TestAllPackages\.java$/ },
  digester: {
    main: "src/java",
    tests: "src/test",
    entries: /\/(\w+Test(Case)?|Test(?!Bean|Rule\.|RuleSet|Object|DigesterRulesSource)\w+)\.java$/,
  },
  // The servlet test needs Mockrunner.
  jxpath: { main: "src/java", tests: "src/test", entries: /Test\.java$/, leftOut: /\/servlet\// },
  // `enum` is a keyword now. The others measure time, or depend on chance.
  lang: {
    main: "src/main/java",
    tests: "src/test/java",
    entries: /Test\.java$/,
    leftOut: /\/(enum\/|EntitiesPerformance|RandomUtils|RandomStringUtils|StopWatch|TimedSemaphore)/,
  },
};
