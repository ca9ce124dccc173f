import java.util.*;
public class Main { public static void main(String[] a) { System.out.println(new Parts("a").size()); } }
class Parts extends AbstractCollection { private final List all = new ArrayList();
 Parts(String w) { all.add(wrap(w)); } private static Object wrap(String w) { return new StringBuilder(w); }
 public boolean add(Object o) { return all.add(o); } public Iterator iterator() { return all.iterator(); } public int size() { return all.size(); } }
