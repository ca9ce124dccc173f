// + interface Option<T>
// + record Some<T>
// + record None<T>
sealed interface Option {}
record Some(value) implements Option {}
record None() implements Option {}
public class Main {
    static find(words, first) { for (var w : words) if (w.charAt(0) == first) return new Some(w); return new None(); }
    static index(words, word) { for (var i = 0; i < words.length; i++) if (words[i].equals(word)) return new Some(i); return new None(); }
    public static main(args) {
        var words = new String[] {"ab", "cd"};
        if (find(words, 'c') instanceof Some s) System.out.println(s.value().toUpperCase());
        switch (index(words, "cd")) { case Some(var i) -> System.out.println(i * 2); case None n -> System.out.println("none"); }
    }
}
