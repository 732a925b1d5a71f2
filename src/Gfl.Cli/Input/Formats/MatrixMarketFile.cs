using Gfl.Cli.Input.Graphs;
using Gfl.Cli.Input.Matrices;
using Gfl.Cli.Input.Tables;
using Gfl.Cli.Input.Text;

namespace Gfl.Cli.Input.Formats;

/// <summary>NIST's Matrix Market format, in coordinate or array form.</summary>
internal sealed class MatrixMarketFile(string path, ReadContext context) : DataFile(path, context)
{
    public override TableWithIds ReadTable(TableRequest request) =>
        TableWithIds.OfMatrix(Path, null, ReadMatrix().ToTable(request.Transpose), request);

    public override EdgeSet ReadEdges() => ReadMatrix().ToEdges();

    public SparseEntries ReadMatrix() => TextFile.Read(Path, Context.Warnings, file =>
        {
            using var banner = new Tokens(file, comment: '#');
            if (
                banner.ExpectLine("the banner").ConvertAll(word => word.ToLowerInvariant())
                    is not [
                        "%%matrixmarket",
                        "matrix",
                        ("coordinate" or "array")
                        and var form,
                        ("real" or "double" or "integer" or "pattern")
                        and var field,
                        ("general" or "symmetric" or "skew-symmetric")
                        and var symmetry,
                    ]
                || (form, field) == ("array", "pattern")
            )
            {
                throw Error(
                    "expected %%MatrixMarket matrix, then coordinate or array, real, integer or pattern, and general, symmetric or skew-symmetric",
                    line: 1
                );
            }

            using var tokens = new Tokens(file, comment: '%');
            var matrix = SparseEntries.OfShape(
                Path,
                [tokens.ExpectNumber("the number of rows"), tokens.ExpectNumber("the number of columns")]
            );
            int mirror =
                symmetry == "general" ? 0
                : symmetry == "symmetric" ? 1
                : -1;
            foreach ((double row, double column) in form == "array" ? ByColumn(matrix, mirror) : Listed(tokens))
            {
                Context.Cancellation.ThrowIfCancellationRequested();
                double value = field == "pattern" ? 1 : tokens.ExpectNumber("a value");
                tokens.ExpectLineEnd("one entry");
                matrix.Add(row, column, value, tokens.Line);
                if (mirror != 0 && row != column)
                {
                    matrix.Add(column, row, mirror * value, tokens.Line);
                }
            }

            return tokens.Read() ? throw tokens.Error("there are more entries than the header says") : matrix;
        });

    private static IEnumerable<(double Row, double Column)> Listed(Tokens tokens)
    {
        for (double left = tokens.ExpectNumber("the number of entries"); left > 0; left--)
        {
            yield return (tokens.ExpectNumber("a row number") - 1, tokens.ExpectNumber("a column number") - 1);
        }
    }

    /// <summary>A symmetric array lists its lower triangle, and a skew-symmetric one leaves out the diagonal too.</summary>
    private static IEnumerable<(double Row, double Column)> ByColumn(SparseEntries matrix, int mirror)
    {
        for (int column = 0; column < matrix.Columns && matrix.Rows > 0; column++)
        {
            for (
                int row =
                    mirror == 0 ? 0
                    : mirror > 0 ? column
                    : column + 1;
                row < matrix.Rows;
                row++
            )
            {
                yield return (row, column);
            }
        }
    }
}
