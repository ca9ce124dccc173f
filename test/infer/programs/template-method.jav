// + class Job<T>
abstract class Job {
    abstract compute();
    private cached;
    result() { if (cached == null) cached = compute(); return cached; }
}
class Greeting extends Job { compute() { return "hi"; } }
class Answer extends Job { compute() { return 42; } }
public class Main { public static main(args) { System.out.println(new Greeting().result().length() + new Answer().result() / 2); } }
