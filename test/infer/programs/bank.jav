import java.util.*;
class Overdrawn extends Exception { final missing; Overdrawn(missing) { super("short by " + missing); this.missing = missing; } }
abstract class Account {
    protected balance = 0L; final owner;
    Account(owner) { this.owner = owner; }
    abstract limit();
    withdraw(amount) throws Overdrawn { if (amount > balance + limit()) throw new Overdrawn(amount - balance - limit()); balance -= amount; }
    deposit(amount) { balance += amount; return this; }
}
class Checking extends Account { Checking(owner) { super(owner); } limit() { return 100; } }
class Savings extends Account { Savings(owner) { super(owner); } limit() { return 0; } }
public class Main {
    public static main(args) {
        var all = new TreeMap<>();
        for (var a : List.of(new Checking("al"), new Savings("bo"))) all.put(a.owner, a.deposit(50));
        for (var a : all.values()) try { a.withdraw(80); } catch (Overdrawn e) { System.out.println(a.owner + e.missing); }
    }
}
