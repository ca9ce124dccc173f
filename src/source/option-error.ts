/** An option that does not fit the sources, such as a stale pick. The message lists what there is. */
export class OptionError extends Error {}
