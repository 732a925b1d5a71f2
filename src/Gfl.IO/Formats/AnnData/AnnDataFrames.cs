using Gfl.IO.Files;
using Gfl.IO.Text;
using PureHDF;

namespace Gfl.IO.Formats;

/// <summary>Reads the data frames of AnnData's on-disk format, with their columns in each encoding.</summary>
internal sealed class AnnDataFrames(string path)
{
    /// <summary>Where AnnData 0.7 keeps the categories of a data frame's columns.</summary>
    private const string OldCategories = "__categories";

    private readonly Hdf5Values values = new(path);

    public static bool IsFrame(IH5Object element) => element is IH5Group && element.AttributeExists("column-order");

    /// <summary>Other than the index, in the frame's own order where it states one.</summary>
    public static string[] Columns(IH5Group frame)
    {
        IH5Attribute? order = IsFrame(frame) ? frame.Attribute("column-order") : null;
        bool isListed = order?.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength;
        IEnumerable<string> stored = frame
            .Children()
            .Select(column => column.Name)
            .Except([IndexOf(frame), OldCategories]);
        string[] listed = isListed && !order!.Space.Dimensions.Contains(0UL) ? order.Read<string[]>() : [];
        return [.. listed.Intersect(stored).Union(stored)];
    }

    /// <summary>The length of its index, which is not read.</summary>
    public int Rows(IH5Group frame)
    {
        IH5Object index = frame.Get(IndexOf(frame));
        IH5Dataset cells = index is IH5Group encoded
            ? encoded.Dataset(encoded.LinkExists("codes") ? "codes" : "values")
            : (IH5Dataset)index;
        return values.Count(cells);
    }

    public string[] Index(IH5Group frame) => Text(frame, IndexOf(frame));

    /// <summary>A plain, categorical or nullable column, as text. A missing value is empty.</summary>
    public string[] Text(IH5Group frame, string column)
    {
        IH5Object element = frame.Get(column);
        if (element is IH5Group group && group.LinkExists("codes"))
        {
            return Decode(group.Dataset("codes"), Uncoded(group.Get("categories")));
        }

        return HasOldCategories(frame, column)
            ? Decode((IH5Dataset)element, Uncoded(frame.Group(OldCategories).Get(column)))
            : Uncoded(element);
    }

    /// <summary>A column of any encoding, as numbers. A missing value is NaN.</summary>
    public double[] Numbers(IH5Group frame, string column) =>
        frame.Get(column) is IH5Dataset plain && !Hdf5Values.HoldsText(plain) && !HasOldCategories(frame, column)
            ? values.Numbers(plain)
            : Parse(Text(frame, column), column);

    /// <summary>Numbers that were stored as strings.</summary>
    public double[] Parse(string[] cells, string element)
    {
        string? word = Array.Find(cells, Cell.IsText);
        return word is null
            ? Array.ConvertAll(cells, cell => Cell.Value(cell))
            : throw InputFile.Error(path, $"{element} holds {Wording.Quote(word)}, which is not a number");
    }

    private static bool IsSingle(IH5Dataset column) => column.Type is { Class: H5DataTypeClass.FloatingPoint, Size: 4 };

    private static string IndexOf(IH5Group frame) =>
        frame.AttributeExists("_index") ? frame.Attribute("_index").Read<string>() : "_index";

    private static bool HasOldCategories(IH5Group frame, string column) =>
        frame.LinkExists(OldCategories) && frame.Group(OldCategories).LinkExists(column);

    private string[] Uncoded(IH5Object column)
    {
        if (column is not IH5Group nullable)
        {
            return Plain((IH5Dataset)column);
        }

        double[] mask = values.Numbers(nullable.Dataset("mask"));
        return [.. Plain(nullable.Dataset("values")).Zip(mask, (text, masked) => masked == 0 ? text : "")];
    }

    private string[] Plain(IH5Dataset column) =>
        Hdf5Values.HoldsText(column)
            ? values.Strings(column)
            : Array.ConvertAll(values.Numbers(column), number => IsSingle(column) ? $"{(float)number}" : $"{number}");

    private string[] Decode(IH5Dataset codes, string[] categories) =>
        Array.ConvertAll(values.Numbers(codes), code => code < 0 ? "" : categories[(int)code]);
}
