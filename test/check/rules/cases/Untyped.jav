// not for javac: members that still lack their types cause no error
import java.util.*;

class ByLength implements Comparator<String> {
    @Override public compare(a, b) { return 0; }
    add(item) {}
    add(String item) {}
}

interface Shape { area(); }
class Square implements Shape { public double area() { return 1; } }
class Blob implements Shape {} //! unimplemented-method
