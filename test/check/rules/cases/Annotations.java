@interface Limit {
    byte value() default 1;
    String[] names() default {};
    Class<? extends Number> type() default Integer.class;
    long size() default "large"; //! annotation-value
    Object any() default 1; //! annotation-value
}

class Annotated {
    static final int SMALL = 1;
    static final long WIDE = 1;
    static final Byte BOXED = 1;
    @Limit(value = SMALL + 1, names = "one", type = Long.class) int sound;
    @Limit(WIDE) int wide; //! annotation-value
    @Limit(BOXED) int boxed; //! annotation-value
    @Limit(type = String.class) int type; //! annotation-value
    @Limit(names = {"one", 2}) int names; //! annotation-value
}
