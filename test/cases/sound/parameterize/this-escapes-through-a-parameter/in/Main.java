import java.util.*;

public class Main {
    @SuppressWarnings("unchecked") static void m8(Collection<?> to) {
        ((Collection<Object>) to).add(Integer.valueOf(7));
    }
    static void n6(Names p6) {
        m8(p6);
    }
    static class Names extends ArrayList {
        public boolean add(Object o) {
            System.out.println(o);
            return super.add(o);
        }
        void m6() {
            n6(this);
        }
    }
    public static void main(String[] args) {
        Names v = new Names();
        v.add("ash");
        v.add("birch");
        v.m6();
        for (int i11 = 0; i11 < v.size(); i11++) {
            System.out.println(v.get(i11).toString());
        }
    }
}
