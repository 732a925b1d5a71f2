namespace Gfl.IO.Tables;

/// <summary>
/// What people call the genes. Their ids stay the names of the columns, as symbols repeat and change between releases.
/// </summary>
internal static class GeneSymbols
{
    /// <summary>The usual names of a column of them.</summary>
    public static readonly string[] Columns =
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

    /// <summary>An id that is a symbol made unique, such as TBCE-1, needs no other.</summary>
    public static Dictionary<string, string> ById(string[] ids, string[] symbols) =>
        ids.Zip(symbols, (id, symbol) => (Id: id, Symbol: symbol))
            .Where(gene => !gene.Id.StartsWith(gene.Symbol, StringComparison.Ordinal))
            .DistinctBy(gene => gene.Id)
            .ToDictionary();

    /// <summary>Lets LoadOptions.Columns and LoadOptions.Exclude take symbols: exactly, or else in any case.</summary>
    public static TableRequest Translate(TableRequest request, IReadOnlyDictionary<string, string> symbols)
    {
        ILookup<string, string> idsOf = symbols.ToLookup(
            gene => gene.Value,
            gene => gene.Key,
            StringComparer.OrdinalIgnoreCase
        );
        IEnumerable<string> IdsOf(string word) =>
            idsOf[word].Where(id => symbols[id] == word).ToArray() is [_, ..] exact
                ? exact
                : idsOf[word].DefaultIfEmpty(word);

        return request with
        {
            Columns = [.. request.Columns.SelectMany(IdsOf)],
            Exclude = [.. request.Exclude.SelectMany(IdsOf)],
        };
    }
}
