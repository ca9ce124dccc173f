import java.util.concurrent.TimeUnit;

class Returns {
    static final boolean ALWAYS = true;
    static final Boolean BOXED = true;
    int empty() {} //! missing-return
    int half(boolean b) { if (b) return 1; } //! missing-return
    int both(boolean b) { if (b) return 1; else if (!b) return 2; else throw new Error(); }
    int forever() { while (ALWAYS) {} }
    int after() { while (ALWAYS) {} return 1; } //! unreachable
    void never() { while (!ALWAYS) { never(); } } //! unreachable
    int boxed() { while (BOXED) {} } //! missing-return
    int broken() { for (;;) { break; } } //! missing-return
    int inner(int n) { for (;;) { switch (n) { case 1: break; } } }
    int labeled() { outer: for (;;) { for (;;) { break outer; } } } //! missing-return
    int once(boolean b) { do { return 1; } while (b); }
    int continued(boolean b) { do { if (b) continue; return 1; } while (b); } //! missing-return
    int trapped() { for (;;) { try { break; } finally { return 1; } } }
    int switched(int n) { switch (n) { case 1: default: return 1; } }
    int open(int n) { switch (n) { case 1 -> { return 1; } default -> {} } } //! missing-return
}

enum Side { LEFT, RIGHT; static final Side USUAL = LEFT; }

class Switches {
    int all(Side side) { return switch (side) { case LEFT, RIGHT -> 1; }; }
    int some(Side side) { return switch (side) { case LEFT -> 1; }; } //! not-exhaustive
    int library(TimeUnit unit) { return switch (unit) { case DAYS -> 1; }; } //! not-exhaustive
    int nested(java.util.Locale.Category category) { return switch (category) { case DISPLAY, FORMAT -> 1; }; }
    int number(int n) { return switch (n) { case 1 -> 1; }; } //! not-exhaustive
    void statement(Side side) { switch (side) { case LEFT -> {} } }
}
