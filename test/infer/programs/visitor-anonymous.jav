// + interface ShapeVisitor<T>
// + <T> T accept(ShapeVisitor<T> visitor)
interface ShapeVisitor { circle(radius); square(side); }
abstract class Shape { abstract accept(visitor); }
class Circle extends Shape { radius = 1.0; accept(visitor) { return visitor.circle(radius); } }
class Square extends Shape { side = 2.0; accept(visitor) { return visitor.square(side); } }
public class Main {
    static area(shape) { return shape.accept(new ShapeVisitor() { public circle(r) { return Math.PI * r * r; } public square(s) { return s * s; } }); }
    static name(shape) { return shape.accept(new ShapeVisitor() { public circle(r) { return "circle"; } public square(s) { return "square"; } }); }
    public static main(args) { for (var s : java.util.List.of(new Circle(), new Square())) System.out.println(name(s).toUpperCase() + Math.round(area(s))); }
}
