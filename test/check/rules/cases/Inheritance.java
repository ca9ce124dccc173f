import java.util.*;
import java.util.function.*;

class ByText implements Comparable<String> { public int compareTo(Integer other) { return 0; } } //! unimplemented-method
class ByAnything implements Comparator { public int compare(Object a, Object b) { return 0; } }
abstract class Half<T> implements Comparator<String> { public int compare(String a, String b) { return 0; } }
class RawHalf extends Half {}

enum Signs implements IntSupplier { PLUS { public int getAsInt() { return 1; } } }
enum Empty implements IntSupplier { NONE } //! unimplemented-method
record Holder(String get) implements Supplier<String> {}
record Misfit(String get) implements Supplier<Integer> {} //! override-result

class Anonymous {
    Consumer<String> sound = new Consumer<String>() { public void accept(String item) {} };
    Consumer<String> lacking = new Consumer<String>() { public void accept(Integer item) {} }; //! unimplemented-method
}

class Giver { public String get() { return ""; } }
class GivesText extends Giver implements Supplier<CharSequence> {}
class GivesNumber extends Giver implements Supplier<Number> {} //! override-result
class Shy { String get() { return ""; } }
class ShySupplier extends Shy implements Supplier<String> {} //! override-access

interface Texts { List<String> all(); }
interface Numbers { List<Integer> all(); }
interface Things { Collection<?> all(); }
interface TextThings extends Texts, Things {}
interface Mixed extends Texts, Numbers {} //! inherited-conflict
interface Settled extends Texts, Numbers { List all(); }

interface TakesTexts { void take(List<String> items); }
interface TakesNumbers { void take(List<Integer> items); }
interface TakesBoth extends TakesTexts, TakesNumbers {} //! name-clash
class TakesRaw implements TakesTexts, TakesNumbers { public void take(List items) {} }

interface Quiet<T> { default void say(T word) {} }
interface Loud { default void say(String word) {} }
class Apart implements Quiet<Integer>, Loud {}
class Torn implements Quiet<String>, Loud {} //! inherited-conflict

class Pair<T> { void set(T item) {} void set(String item) {} }
class NumberPair extends Pair<Number> {}
class TextPair extends Pair<String> {} //! inherited-conflict

abstract class Older implements Comparable<Older> {}
abstract class Same extends Older implements Comparable<Older> {}
abstract class Newer extends Older implements Comparable<Newer> {} //! inherited-twice
abstract class Rawer extends Older implements Comparable {} //! inherited-twice

class Failure<T> extends Exception {} //! generic-throwable
class Outer<T> {
    class Inner extends Exception {} //! generic-throwable
    static class Nested extends Exception {}
}

@FunctionalInterface interface Narrowed extends Consumer<String> { void accept(String item); }
@FunctionalInterface interface Widened extends Consumer<String> { void accept(Integer item); } //! not-functional

abstract class Overloaded<T> { abstract void go(T item); void go(String item) {} }
class MadeConcrete extends Overloaded<String> {}
abstract class Uneven<T> { abstract void go(T item); abstract int go(String item); }
abstract class MadeUneven extends Uneven<String> {} //! inherited-conflict
interface Repeats extends Texts, Texts {} //! inherited-twice

class Intersections {
    <T extends Texts & Things> void compatible() {}
    <T extends Giver & Supplier<CharSequence>> void implemented() {}
    <T extends Texts & Numbers> void results() {} //! inherited-conflict
    <T extends TakesTexts & TakesNumbers> void erasures() {} //! name-clash
    <T extends Quiet<String> & Loud> void defaults() {} //! inherited-conflict
}

interface OfLong<X> extends Consumer<Long> { default void accept(Long value) {} }
class Exact implements OfLong<String> {}
class Erased implements OfLong {} //! unimplemented-method
