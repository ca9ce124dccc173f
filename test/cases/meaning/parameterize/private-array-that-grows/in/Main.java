import java.util.*;
public class Main { public static void main(String[] a) { Row r = new Row(); r.set(0, Integer.valueOf(1)); r.grow(); System.out.println(r.get(0).toString()); } }
class Row { private Object[] c = new Object[2]; void set(int i, Object v) { c[i] = v; } Object get(int i) { return c[i]; } void grow() { Object[] d = new Object[2 * c.length]; System.arraycopy(c, 0, d, 0, c.length); c = d; } }
