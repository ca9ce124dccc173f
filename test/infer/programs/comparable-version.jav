import java.util.*;
class Version implements Comparable {
    final major; final minor;
    Version(major, minor) { this.major = major; this.minor = minor; }
    public compareTo(other) { return major != other.major ? major - other.major : minor - other.minor; }
}
public class Main { public static main(args) { var all = new ArrayList<>(List.of(new Version(2, 1), new Version(1, 3))); Collections.sort(all); System.out.println(all.get(0).minor); } }
