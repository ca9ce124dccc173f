import java.util.*;

public class Main {
    @SuppressWarnings("unchecked") static <E> void m8(Collection<E> to) {
        to.add((E) (Object) Integer.valueOf(7));
    }
    public static void main(String[] args) {
        List v = new ArrayList();
        v.add("ash");
        v.add("birch");
        m8((Main.class != null ? v : null));
        for (int i11 = 0; i11 < v.size(); i11++) {
            System.out.println(v.get(i11).toString());
        }
    }
}
