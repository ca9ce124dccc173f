import java.util.*;

public class Main {
    static class Box implements Cloneable {
        private final List items = new ArrayList();
        public void put(Object o) {
            items.add(o);
        }
        public int size() {
            return items.size();
        }
        public Object get(int i) {
            return items.get(i);
        }
        Object m6() {
            try {
                return super.clone();
            } catch (Exception e) {
                throw new Error(e);
            }
        }
    }
    public static void main(String[] args) {
        Box v = new Box();
        v.put("ash");
        v.put("birch");
        ((Box) v.m6()).put(Integer.valueOf(7));
        for (int i11 = 0; i11 < v.size(); i11++) {
            System.out.println(v.get(i11).toString());
        }
    }
}
