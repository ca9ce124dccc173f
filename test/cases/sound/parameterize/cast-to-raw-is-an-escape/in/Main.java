import java.util.*;

public class Main {
    static void m8(Collection to, Object o) {
        to.add(o);
    }
    public static void main(String[] args) {
        List v = new ArrayList<String>();
        v.add("ash");
        v.add("birch");
        ArrayList s6 = new ArrayList();
        s6.add(Collections.synchronizedCollection(v));
        m8(((Collection) ((List) s6.clone()).get(0)), Integer.valueOf(7));
        for (int i11 = 0; i11 < v.size(); i11++) {
            System.out.println(v.get(i11).toString());
        }
    }
}
