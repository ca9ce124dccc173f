import java.util.*;
class Matrix {
    final cells;
    Matrix(rows, columns) { cells = new double[rows][columns]; }
    static identity(n) { var m = new Matrix(n, n); for (var i = 0; i < n; i++) m.cells[i][i] = 1; return m; }
    times(other) { var out = new Matrix(cells.length, other.cells[0].length);
        for (var i = 0; i < cells.length; i++) for (var j = 0; j < other.cells[0].length; j++) for (var k = 0; k < other.cells.length; k++) out.cells[i][j] += cells[i][k] * other.cells[k][j];
        return out; }
    scale(factor) { for (var row : cells) for (var j = 0; j < row.length; j++) row[j] *= factor; return this; }
    public toString() { return Arrays.deepToString(cells); }
}
public class Main { public static main(args) { System.out.println(Matrix.identity(2).scale(1.5).times(Matrix.identity(2))); } }
