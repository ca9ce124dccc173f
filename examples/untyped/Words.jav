import java.util.TreeMap;

public class Words {
    static count(text) {
        var counts = new TreeMap();
        for (var word : text.split(" ")) counts.merge(word, 1, Integer::sum);
        return counts;
    }

    static larger(a, b) {
        return a.compareTo(b) >= 0 ? a : b;
    }

    static twice(x) {
        return x + x;
    }

    public static main(args) {
        System.out.println(count("to be or not to be"));
        System.out.println(larger("fig", "pear").length() + larger(3, 9));
    }
}
