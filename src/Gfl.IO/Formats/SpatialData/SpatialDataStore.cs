using Gfl.IO.Files;

namespace Gfl.IO.Formats;

/// <summary>The layout of a SpatialData store: a Zarr group with a folder for each kind of element.</summary>
internal static class SpatialDataStore
{
    /// <summary>The second is that of the first releases.</summary>
    private static readonly string[] TableFolders = ["tables", "table"];

    /// <summary>The store's only table. Null if the folder is no such store, or has none.</summary>
    public static string? TableIn(string folder)
    {
        string[] tables =
        [
            .. TableFolders
                .Select(name => Path.Combine(folder, name))
                .Where(ZarrMetadata.IsIn)
                .SelectMany(Directory.GetDirectories)
                .Where(ZarrMetadata.IsIn)
                .Order(StringComparer.Ordinal),
        ];
        return tables.Length <= 1
            ? tables.FirstOrDefault()
            : throw InputFile.Error(folder, $"it holds several tables. Name one: {string.Join(", ", tables)}");
    }

    /// <summary>The store of which a folder is a table, or null.</summary>
    public static string? Around(string table) =>
        new DirectoryInfo(table).Parent is { Parent: DirectoryInfo store } tables
        && TableFolders.Contains(tables.Name)
        && ZarrMetadata.IsIn(store.FullName)
            ? store.FullName
            : null;
}
