// release 21
import java.util.*;

sealed interface Shape<T> {}
record Dot<T>() implements Shape<T> {}
record Label(String text) implements Shape<String> {}
record Both<T>(T left, T right) {}

class Patterns {
    int all(Shape<String> shape) { return switch (shape) { case Dot<String> dot -> 0; case Label label -> 1; }; }
    int impossible(Shape<Integer> shape) { return switch (shape) { case Dot<Integer> dot -> 0; }; }
    int raw(Shape shape) { return switch (shape) { case Dot dot -> 0; }; } //! not-exhaustive
    int guarded(Shape<Integer> shape, boolean b) { return switch (shape) { case Dot<Integer> dot when b -> 0; }; } //! not-exhaustive
    void wide(Object value) { switch (value) { case String text -> {} } } //! not-exhaustive
    int total(String value) { switch (value) { case String text -> { return 1; } } }
    boolean certain(String value) { return value instanceof String text; }
    void erased(Object value) { switch (value) { case List<String> list -> {} default -> {} } } //! not-reifiable

    int pairs(Both<Shape<String>> both) {
        return switch (both) {
            case Both(Dot<String> a, var b) -> 0;
            case Both(Label a, Dot<String> b) -> 1;
            case Both(Shape<String> a, Label(String text)) -> 2;
        };
    }

    int fewer(Both<Shape<String>> both) {
        return switch (both) { //! not-exhaustive
            case Both(Dot<String> a, Label b) -> 0;
            case Both(Label a, Dot<String> b) -> 1;
        };
    }
}
