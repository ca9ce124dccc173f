import java.util.*;
import java.util.stream.*;

class IO {
    final effect;
    IO(effect) { this.effect = effect; }
    static pure(v) { return new IO(() -> v); }
    static say(line) { return new IO(() -> { System.out.println(line); return true; }); }
    flatMap(f) { return new IO(() -> f.apply(effect.get()).effect.get()); }
    then(next) { return flatMap(ignored -> next); }
    repeat(n) { return n == 0 ? pure(List.of()) : flatMap(x -> repeat(n - 1).flatMap(rest -> { var all = new ArrayList(rest); all.add(x); return pure(all); })); }
}
public class Main {
    public static main(args) {
        var counter = new int[1];
        var program = IO.say("start").then(new IO(() -> ++counter[0]).repeat(3)).flatMap(ns -> IO.pure("n".repeat(ns.get(0))));
        System.out.println(program.effect.get().length());
    }
}
