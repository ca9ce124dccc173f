import java.util.*;
import java.util.stream.*;

record Lens(getter, setter) {
    get(s) { return getter.apply(s); }
    set(s, a) { return setter.apply(s, a); }
    modify(s, f) { return set(s, f.apply(get(s))); }
    then(inner) { return new Lens(s -> inner.get(get(s)), (s, b) -> set(s, inner.set(get(s), b))); }
}
record Address(String city) {}
record Person(String name, Address address) {}
public class Main {
    public static main(args) {
        var address = new Lens((Person p) -> p.address(), (Person p, Address a) -> new Person(p.name(), a));
        var city = new Lens((Address a) -> a.city(), (Address a, String c) -> new Address(c));
        System.out.println(address.then(city).modify(new Person("ada", new Address("rome")), c -> c.toUpperCase()).address().city());
    }
}
