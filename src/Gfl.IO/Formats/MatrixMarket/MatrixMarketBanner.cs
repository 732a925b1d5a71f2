using Gfl.IO.Files;
using Gfl.IO.Matrices;
using Gfl.IO.Text;

namespace Gfl.IO.Formats;

/// <summary>The first line of a Matrix Market file, which says how its entries are written.</summary>
/// <param name="IsArray">Whether all values follow column by column, without their places.</param>
/// <param name="IsPattern">Whether only places follow, each with the value 1.</param>
/// <param name="IsComplex">Whether an imaginary part follows each value.</param>
/// <param name="Symmetry">What an entry says about its mirror image.</param>
internal sealed record MatrixMarketBanner(bool IsArray, bool IsPattern, bool IsComplex, MatrixSymmetry Symmetry)
{
    public static MatrixMarketBanner Read(TextFile file)
    {
        // To the rest of the file the banner is a comment, so it needs tokens of its own.
        using var tokens = new Tokens(file, comment: '#');
        List<string> words = tokens.ExpectLine("the banner").ConvertAll(word => word.ToLowerInvariant());
        if (words is not ["%%matrixmarket", "matrix", string form, string field, string symmetryName])
        {
            throw Unexpected(file);
        }

        bool hasValues = field is "real" or "double" or "integer" or "unsigned-integer" or "complex";
        bool isArray = form == "array" && hasValues;
        bool isList = form == "coordinate" && (hasValues || field == "pattern");
        if (!isArray && !isList)
        {
            throw Unexpected(file);
        }

        MatrixSymmetry symmetry = symmetryName switch
        {
            "general" => MatrixSymmetry.General,
            "symmetric" or "hermitian" => MatrixSymmetry.Symmetric,
            "skew-symmetric" => MatrixSymmetry.SkewSymmetric,
            _ => throw Unexpected(file),
        };
        return new MatrixMarketBanner(isArray, IsPattern: !hasValues, IsComplex: field == "complex", symmetry);
    }

    private static InputException Unexpected(TextFile file)
    {
        const string Cause =
            "expected %%MatrixMarket matrix, then coordinate or array, real, integer or pattern, "
            + "and general, symmetric or skew-symmetric";
        return InputFile.Error(file.Path, line: 1, Cause);
    }
}
