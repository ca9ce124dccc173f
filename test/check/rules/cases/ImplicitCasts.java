// javac finds these as it erases types, and so only in a file with no other error.
import java.util.*;

class Store {
    private static class Crate {}
    private static class Failure extends RuntimeException {}
    private enum Size { SMALL }
    static class Open extends Crate {}

    static List<Crate> crates;
    static List<Crate[]> arrays;
    static List<Open> opens;
    static List<Failure> failures;
    static List<Size> sizes;
    static Crate one;

    static void take(Crate crate) {}
    static void takeAll(Crate... crates) {}
}

class ImplicitCasts {
    void casts(boolean flag) {
        Object plain = Store.crates.get(0);
        String text = "a " + Store.crates.get(0);
        System.out.println(Store.crates.get(0));
        Store.take(Store.one);
        Store.take(Store.crates.get(0)); //! inaccessible
        Store.take(Store.opens.get(0)); //! inaccessible
        Store.crates.add((Store.crates.get(0))); //! inaccessible
        Store.arrays.add(Store.arrays.get(0));
        Objects.requireNonNull(Store.crates.get(0)); //! inaccessible
        Store.one = Store.crates.get(0); //! inaccessible
        var inferred = Store.crates.get(0); //! inaccessible
        Object either = flag ? Store.crates.get(0) : null;
        String joined = "a " + (flag ? Store.crates.get(0) : null); //! inaccessible
        boolean same = Store.crates.get(0) == Store.one;
        boolean test = Store.crates.get(0) instanceof Store.Open;
        Store.Open open = (Store.Open) Store.crates.get(0);
        for (Object crate : Store.crates) {}
        synchronized (Store.crates.get(0)) {} //! inaccessible
        switch (Store.sizes.get(0)) { default: } //! inaccessible
        throw Store.failures.get(0); //! inaccessible
    }
}
