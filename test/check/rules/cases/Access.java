import java.util.*;
import java.util.function.*;

class Depot {
    private static class Crate {}
    private static class Crates extends ArrayList<String> {}
    private static class Failure extends RuntimeException {}
    private enum Size { SMALL }
    static class Open extends Crate {}
    static class Shelf extends ArrayList<Depot.Crate> {}

    static List<Crate> crates;
    static List<? extends Crate> some;
    static List<List<Crate>> nested;
    static List<Crate[]> arrays;
    static List<Open> opens;
    static List<Crates> lists;
    static List<Failure> failures;
    static List<Size> sizes;
    static Crate one;
    static Supplier<Crate> source;

    static void take(Crate crate) {}
    static void takeAll(Crate... crates) {}
}

class Journal extends ArrayList<Journal.Line> { //! inaccessible
    private static class Line {}
}

class Bounded<T extends Bounded.Line> { //! inaccessible
    private static class Line {}
}

class Access {
    void functions() {
        Depot.crates.forEach(crate -> {}); //! inaccessible
        Depot.crates.forEach((Object crate) -> {});
        Depot.crates.forEach(System.out::println); //! inaccessible
        Depot.some.forEach(crate -> {});
        Depot.nested.forEach(list -> {}); //! inaccessible
        Depot.arrays.forEach(array -> {}); //! inaccessible
        Depot.opens.forEach(open -> {});
        Depot.source = () -> null; //! inaccessible
    }

    void loop() {
        for (Object item : Depot.lists.get(0)) {} //! inaccessible
    }
}
