import java.util.*;
import java.util.stream.*;

interface Decoder {
    decode(text);
    default map(f) { return text -> decode(text).map(f); }
    default filter(p) { return text -> decode(text).filter(p); }
    default list() {
        return text -> {
            var out = new ArrayList();
            for (var part : text.split(",")) { var v = decode(part); if (v.isEmpty()) return Optional.empty(); out.add(v.get()); }
            return Optional.of(out);
        };
    }
    static text() { return text -> Optional.of(text.trim()); }
}
public class Main {
    public static main(args) {
        var ints = Decoder.text().filter(s -> s.matches("[0-9]+")).map(s -> Integer.valueOf(s)).list();
        System.out.println(ints.decode("1, 2").get().get(1) + 1 + " " + ints.decode("x").isPresent());
    }
}
