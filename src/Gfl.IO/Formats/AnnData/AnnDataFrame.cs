using Gfl.IO.Files;
using Gfl.IO.Stores;
using Gfl.IO.Text;

namespace Gfl.IO.Formats;

/// <summary>A data frame of AnnData's on-disk format, whose columns are plain, categorical or nullable.</summary>
internal sealed class AnnDataFrame(StoreGroup frame)
{
    private const string ColumnOrder = "column-order";

    /// <summary>Where AnnData 0.7 keeps the categories of the columns.</summary>
    private const string OldCategories = "__categories";

    /// <summary>Other than the index, in the frame's own order where it states one.</summary>
    public string[] Columns => field ??= ListColumns();

    /// <summary>The length of its index, which is not read.</summary>
    public int Rows => Stored(IndexName).Count();

    private string IndexName => frame.TextOf("_index") ?? "_index";

    public static bool IsFrame(StoreElement? element) => (element as StoreGroup)?.TextsOf(ColumnOrder) is not null;

    /// <summary>Numbers that were stored as strings.</summary>
    public static double[] Parse(string[] cells, StoreElement source)
    {
        string? word = Array.Find(cells, Cell.IsText);
        return word is null
            ? Array.ConvertAll(cells, cell => Cell.Value(cell))
            : throw InputFile.Error(
                source.Store.Path,
                $"{source.Name} holds {Wording.Quote(word)}, which is not a number"
            );
    }

    public string[] Index() => Text(IndexName);

    /// <summary>Whether it is neither text nor categorical.</summary>
    public bool HoldsNumbers(string column) => CategoriesOf(column) is null && !HoldsStrings(column);

    public bool HoldsStrings(string column) => Unwrapped(frame.Find(column)) is StoreArray { HoldsText: true };

    /// <summary>Only those of text, which every writer stores in a way that is read here.</summary>
    public bool HasCategoriesUpTo(string column, int count) =>
        Unwrapped(CategoriesOf(column)) is StoreArray { HoldsText: true, Sides: [double length] } && length <= count;

    /// <summary>A missing value is empty.</summary>
    public string[] Text(string column)
    {
        if (CategoriesOf(column) is not StoreElement stored)
        {
            return Uncoded(frame.Find(column) ?? frame.Array(column));
        }

        string[] categories = Uncoded(stored);
        return Array.ConvertAll(Stored(column).Numbers(), code => code < 0 ? "" : categories[(int)code]);
    }

    /// <summary>A missing value is NaN.</summary>
    public double[] Numbers(string column) =>
        frame.Find(column) is StoreArray plain && HoldsNumbers(column)
            ? plain.Numbers()
            : Parse(Text(column), Stored(column));

    /// <summary>Nullable values, as all strings are since pandas 3, lie in a group beside their mask.</summary>
    private static StoreElement? Unwrapped(StoreElement? stored) => (stored as StoreGroup)?.Find("values") ?? stored;

    private static string[] Uncoded(StoreElement column)
    {
        if (column is not StoreGroup nullable)
        {
            return ((StoreArray)column).Cells();
        }

        double[] mask = nullable.Array("mask").Numbers();
        return [.. nullable.Array("values").Cells().Zip(mask, (text, masked) => masked == 0 ? text : "")];
    }

    private string[] ListColumns()
    {
        string[] stored = [.. frame.Members.Except([IndexName, OldCategories])];
        return [.. (frame.TextsOf(ColumnOrder) ?? []).Intersect(stored).Union(stored)];
    }

    /// <summary>The array with an entry for each row.</summary>
    private StoreArray Stored(string column) =>
        (frame.Find($"{column}/codes") ?? frame.Find($"{column}/values")) as StoreArray ?? frame.Array(column);

    private StoreElement? CategoriesOf(string column) =>
        frame.Find($"{column}/categories") ?? frame.Find($"{OldCategories}/{column}");
}
