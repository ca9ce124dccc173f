import java.util.*;
import java.util.stream.*;

class Pipeline {
    private final stage;
    Pipeline(stage) { this.stage = stage; }
    static start() { return new Pipeline(x -> x); }
    then(next) { return new Pipeline(x -> next.apply(stage.apply(x))); }
    run(input) { return stage.apply(input); }
    runAll(inputs) { return inputs.stream().map(x -> run(x)).collect(Collectors.toList()); }
}
public class Main {
    public static main(args) {
        var words = new Pipeline((String s) -> s.trim()).then(s -> s.split(" ")).then(parts -> parts.length);
        var half = new Pipeline((Integer n) -> n / 2.0).then(d -> "=" + d);
        System.out.println(half.run(words.run(" a b c ")).length() + " " + words.runAll(List.of("a", "b c")));
    }
}
