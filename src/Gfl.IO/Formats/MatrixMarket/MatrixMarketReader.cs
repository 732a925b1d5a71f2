using Gfl.IO.Files;
using Gfl.IO.Matrices;
using Gfl.IO.Text;

namespace Gfl.IO.Formats;

/// <summary>Reads NIST's Matrix Market format, in coordinate or array form.</summary>
internal sealed class MatrixMarketReader
{
    private readonly MatrixMarketBanner banner;
    private readonly Tokens tokens;
    private readonly SparseEntries matrix;
    private readonly CancellationToken cancellation;

    private MatrixMarketReader(string path, MatrixMarketBanner banner, Tokens tokens, CancellationToken cancellation)
    {
        this.banner = banner;
        this.tokens = tokens;
        this.cancellation = cancellation;
        double rows = tokens.ExpectNumber("the number of rows");
        double columns = tokens.ExpectNumber("the number of columns");
        matrix = new SparseEntries(path, MatrixShape.Of(path, [rows, columns]));
    }

    public static SparseEntries Read(string path, Reading reading)
    {
        return TextFile.Read(path, reading, file =>
        {
            var banner = MatrixMarketBanner.Read(file);
            using var tokens = new Tokens(file, comment: '%');
            return new MatrixMarketReader(path, banner, tokens, reading.Cancellation).ReadEntries();
        });
    }

    private SparseEntries ReadEntries()
    {
        if (banner.IsArray)
        {
            ReadArray();
        }
        else
        {
            ReadList();
        }

        if (tokens.Read())
        {
            throw tokens.Error("there are more entries than the header says");
        }

        return matrix;
    }

    private void ReadList()
    {
        double count = tokens.ExpectNumber("the number of entries");
        for (long entry = 0; entry < count; entry++)
        {
            double row = tokens.ExpectNumber("a row number") - 1;
            double column = tokens.ExpectNumber("a column number") - 1;
            ReadEntry(row, column);
        }
    }

    private void ReadArray()
    {
        for (int column = 0; column < matrix.Columns && matrix.Rows > 0; column++)
        {
            for (int row = FirstListedRow(column); row < matrix.Rows; row++)
            {
                ReadEntry(row, column);
            }
        }
    }

    /// <summary>A symmetric array lists its lower triangle, and a skew-symmetric one omits the diagonal too.</summary>
    private int FirstListedRow(int column) =>
        banner.Symmetry switch
        {
            MatrixSymmetry.Symmetric => column,
            MatrixSymmetry.SkewSymmetric => column + 1,
            _ => 0,
        };

    private void ReadEntry(double row, double column)
    {
        cancellation.ThrowIfCancellationRequested();
        double value = banner.IsPattern ? 1 : tokens.ExpectNumber("a value");
        tokens.ExpectLineEnd("one entry");
        matrix.Add(row, column, value, tokens.Line);
        if (banner.Symmetry != MatrixSymmetry.General && row != column)
        {
            int sign = banner.Symmetry == MatrixSymmetry.Symmetric ? 1 : -1;
            matrix.Add(row: column, column: row, sign * value, tokens.Line);
        }
    }
}
