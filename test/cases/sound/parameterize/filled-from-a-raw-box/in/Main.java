import java.util.*;

public class Main {
    static class Box implements Cloneable {
        private Object[] cells = new Object[9];
        private int n;
        void put(Object o) {
            cells[n++] = o;
        }
        Object get(int i) {
            return cells[i];
        }
        int size() {
            return n;
        }
        void m8(Box from) {
            ((Box) this).put(from.get(0));
        }
    }
    public static void main(String[] args) {
        Box v = new Box();
        v.put("ash");
        v.put("birch");
        Box s8 = new Box();
        s8.put(Integer.valueOf(7));
        ((Box) v).m8(s8);
        for (int i11 = 0; i11 < v.size(); i11++) {
            System.out.println(v.get(i11).toString());
        }
    }
}
