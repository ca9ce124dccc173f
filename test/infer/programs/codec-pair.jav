// + interface Codec<T>
// + <T> T roundTrip(Codec<T> codec, T value)
interface Codec { encode(value); decode(text); }
class IntCodec implements Codec { public encode(value) { return Integer.toString(value); } public decode(text) { return Integer.parseInt(text); } }
class FlagCodec implements Codec { public encode(value) { return value ? "y" : "n"; } public decode(text) { return text.equals("y"); } }
public class Main {
    static roundTrip(codec, value) { return codec.decode(codec.encode(value)); }
    public static main(args) { System.out.println(roundTrip(new IntCodec(), 4) * 2 + " " + !roundTrip(new FlagCodec(), true)); }
}
