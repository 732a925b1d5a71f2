using Gfl.IO.Tables;
using PureHDF;

namespace Gfl.IO.Formats;

/// <summary>
/// What var calls the columns. Its index stays their name, as symbols repeat and change between releases.
/// </summary>
/// <param name="Names">Null for columns that are not genes.</param>
/// <param name="Symbols">By name, for those whose symbol differs from it.</param>
internal sealed record AnnDataGenes(string[]? Names, Dictionary<string, string> Symbols)
{
    private static readonly string[] SymbolColumns =
    [
        "genesymbols",
        "genesymbol",
        "symbol",
        "hgncsymbol",
        "mgisymbol",
        "featurename",
        "genename",
        "genenames",
        "geneshortname",
    ];

    public static AnnDataGenes None => new(Names: null, Symbols: []);

    public static AnnDataGenes Read(string path, IH5Group genes)
    {
        var frames = new AnnDataFrames(path);
        string[] names = frames.Index(genes);
        string? column = Array.Find(AnnDataFrames.Columns(genes), name => ColumnNames.IsOneOf(name, SymbolColumns));
        string[] symbols = column is null ? [] : frames.Text(genes, column);

        // An index of symbols that were made unique, such as TBCE-1, needs no others.
        IEnumerable<(string Name, string Symbol)> differing = names
            .Zip(symbols)
            .Where(gene => !gene.First.StartsWith(gene.Second, StringComparison.Ordinal));
        return new AnnDataGenes(names, differing.DistinctBy(gene => gene.Name).ToDictionary());
    }

    /// <summary>Lets LoadOptions.Columns and LoadOptions.Exclude take symbols.</summary>
    public TableRequest Translate(TableRequest request)
    {
        ILookup<string, string> namesOf = Symbols.ToLookup(gene => gene.Value, gene => gene.Key);
        string[] AsNames(string[] asked) => [.. asked.SelectMany(word => namesOf[word].DefaultIfEmpty(word))];
        return request with { Columns = AsNames(request.Columns), Exclude = AsNames(request.Exclude) };
    }
}
