import java.util.*;
enum Kind { NUMBER, WORD, END }
record Token(kind, text) {}
class Lexer implements Iterator<Token> {
    private final text; private at;
    Lexer(text) { this.text = text; }
    public hasNext() { return at < text.length(); }
    public next() {
        var start = at; var c = text.charAt(at);
        while (at < text.length() && Character.isDigit(text.charAt(at)) == Character.isDigit(c)) at++;
        return new Token(Character.isDigit(c) ? Kind.NUMBER : Kind.WORD, text.substring(start, at));
    }
}
public class Main {
    static show(token) { return switch (token.kind()) { case NUMBER -> Integer.parseInt(token.text()) * 2 + ""; case WORD -> token.text().toUpperCase(); case END -> "."; }; }
    public static main(args) { new Lexer("ab12c").forEachRemaining(t -> System.out.println(show(t))); }
}
