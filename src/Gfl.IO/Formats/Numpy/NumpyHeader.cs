using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Gfl.IO.Files;
using Gfl.IO.Matrices;

namespace Gfl.IO.Formats;

/// <summary>What the start of a .npy file, of versions 1 to 3, says about its array.</summary>
/// <param name="Type">NumPy's code, such as f8, without the byte order.</param>
/// <param name="BigEndian">Whether a value's highest byte comes first.</param>
/// <param name="Order">How the values follow one another.</param>
/// <param name="Sides">The length along each dimension.</param>
internal sealed partial record NumpyHeader(string Type, bool BigEndian, MatrixOrder Order, double[] Sides)
{
    private const int SignatureBytes = 8;
    private const int LongestHeader = 1 << 16;

    public static NumpyHeader Read(string path, BinaryReader reader)
    {
        string text = ReadText(reader);
        Match descriptor = DescriptorPattern().Match(text);
        Match shape = ShapePattern().Match(text);
        Match order = OrderPattern().Match(text);
        if (text.Contains("'descr': [", StringComparison.Ordinal))
        {
            throw InputFile.Error(path, "it holds records, which are not supported. Save a plain array of numbers");
        }

        if (!descriptor.Success || !shape.Success || !order.Success)
        {
            throw InputFile.Error(path, "it is not a plain NumPy array: the header is damaged");
        }

        return new NumpyHeader(
            Type: descriptor.Groups["type"].Value,
            BigEndian: descriptor.Groups["byteOrder"].Value == ">",
            Order: order.Groups["fortran"].Value == "True" ? MatrixOrder.ByColumn : MatrixOrder.ByRow,
            Sides: [.. shape.Groups["side"].Captures.Select(ParseSide)]
        );
    }

    /// <summary>The header's Python dictionary, or empty if there is none of a usable length.</summary>
    private static string ReadText(BinaryReader reader)
    {
        // The signature is \x93NUMPY and the version, which says how wide the length is.
        long? length = reader.ReadBytes(SignatureBytes) switch
        {
            [0x93, _, _, _, _, _, 1, 0] => reader.ReadUInt16(),
            [0x93, _, _, _, _, _, 2 or 3, 0] => reader.ReadUInt32(),
            _ => null,
        };
        return length is null or > LongestHeader ? "" : Encoding.UTF8.GetString(reader.ReadBytes((int)length));
    }

    private static double ParseSide(Capture side) => double.Parse(side.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"'descr':\s*'(?<byteOrder>[<>|=])?(?<type>\w+)")]
    private static partial Regex DescriptorPattern();

    [GeneratedRegex(@"'shape':\s*\((\s*(?<side>[0-9]+)L?\s*,)*(\s*(?<side>[0-9]+)L?)?\s*\)")]
    private static partial Regex ShapePattern();

    [GeneratedRegex(@"'fortran_order':\s*(?<fortran>True|False)")]
    private static partial Regex OrderPattern();
}
