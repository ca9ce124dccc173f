// + <T> T retry(int times, Callable<T> work)
// + <T> T timed(String label, Callable<T> work)
import java.util.concurrent.*;
public class Main {
    static retry(times, work) throws Exception { for (var i = 1; ; i++) try { return work.call(); } catch (Exception e) { if (i == times) throw e; } }
    static timed(label, work) throws Exception { var result = retry(2, work); System.out.println(label); return result; }
    public static main(args) throws Exception { System.out.println(timed("a", () -> "x").toUpperCase() + timed("b", () -> 2) * 2); }
}
