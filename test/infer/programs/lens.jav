// + record Lens<T, U, V, W>
import java.util.function.*;
record Address(city) {}
record Person(name, address) {}
record Lens(get, set) {
    modify(whole, f) { return set.apply(whole, f.apply(get.apply(whole))); }
}
public class Main {
    public static main(args) {
        var city = new Lens((Address a) -> a.city(), (Address a, String c) -> new Address(c));
        var address = new Lens((Person p) -> p.address(), (Person p, Address a) -> new Person(p.name(), a));
        System.out.println(address.modify(new Person("al", new Address("rome")), a -> city.modify(a, c -> c.toUpperCase())).address().city());
    }
}
