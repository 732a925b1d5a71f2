using Gfl.IO.Files;
using Gfl.IO.Matrices;
using Gfl.IO.Text;

namespace Gfl.IO.Formats;

/// <summary>Reads NIST's Matrix Market format, in coordinate or array form.</summary>
internal sealed class MatrixMarketReader
{
    /// <summary>What R's Matrix writes for NA and for Inf.</summary>
    private const double NotFinite = 1e308;

    private readonly string path;
    private readonly MatrixMarketBanner banner;
    private readonly Tokens tokens;
    private readonly SparseEntries matrix;
    private readonly Reading reading;
    private long notFinite;

    private MatrixMarketReader(string path, MatrixMarketBanner banner, Tokens tokens, Reading reading)
    {
        this.banner = banner;
        this.tokens = tokens;
        this.path = path;
        this.reading = reading;
        double rows = tokens.ExpectNumber("the number of rows");
        double columns = tokens.ExpectNumber("the number of columns");
        matrix = new SparseEntries(path, MatrixShape.Of(path, [rows, columns])) { AreBoolean = banner.IsPattern };
    }

    public static SparseEntries Read(string path, Reading reading)
    {
        return TextFile.Read(path, reading, file =>
        {
            var banner = MatrixMarketBanner.Read(file);
            using var tokens = new Tokens(file, comment: '%');
            return new MatrixMarketReader(path, banner, tokens, reading).ReadEntries();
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

        if (notFinite > 0)
        {
            reading.Notices.Add(
                Notice.Note(
                    "not-finite-entries",
                    $"{path}: R writes NA and Inf as 1e308, so {notFinite} such entries are missing."
                )
            );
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

    private double ReadValue()
    {
        double value = tokens.ExpectNumber("a value");
        if (banner.IsComplex && tokens.ExpectNumber("an imaginary part") != 0)
        {
            throw tokens.Error("the value is not a real number");
        }

        bool isFinite = Math.Abs(value) != NotFinite;
        notFinite += isFinite ? 0 : 1;
        return isFinite ? value : double.NaN;
    }

    private void ReadEntry(double row, double column)
    {
        reading.Cancellation.ThrowIfCancellationRequested();
        double value = banner.IsPattern ? 1 : ReadValue();
        tokens.ExpectLineEnd("one entry");
        matrix.Add(row, column, value, tokens.Line);
        if (banner.Symmetry != MatrixSymmetry.General && row != column)
        {
            int sign = banner.Symmetry == MatrixSymmetry.Symmetric ? 1 : -1;
            matrix.Add(row: column, column: row, sign * value, tokens.Line);
        }
    }
}
