/** The file that marks a `--write` in progress. Runs that only look for it need not load the code that writes. */
export const JOURNAL_NAME = ".typeinsert-journal";
