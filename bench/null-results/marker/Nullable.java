package marker;

/** What the bench has typeinsert write, so that it needs no jar and the agent finds it on the method. */
public @interface Nullable {}
