namespace Gfl.IO.Studies;

/// <summary>Names samples by the last part of their paths that tells them all apart.</summary>
internal static class SampleNames
{
    public static string[] Of(string[] paths)
    {
        string[][] parts = Array.ConvertAll(paths, PartsFromTheEnd);
        for (int place = 0; place < parts.Min(path => path.Length); place++)
        {
            string[] names = Array.ConvertAll(parts, path => path[place]);
            if (names.Distinct().Count() == names.Length)
            {
                return names;
            }
        }

        string[] repeated =
        [
            .. paths.GroupBy(Path.GetFullPath).Where(same => same.Count() > 1).Select(same => same.Key),
        ];
        return repeated.Length == 0
            ? paths
            : throw new InputException($"SampleFiles.Attributes names {Wording.List(repeated)} twice");
    }

    /// <summary>A file's name comes without its extensions, such as .csv.gz.</summary>
    private static string[] PartsFromTheEnd(string path)
    {
        string[] parts = Path.GetFullPath(path)
            .Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
        Array.Reverse(parts);
        if (File.Exists(path))
        {
            string unzipped = parts[0].EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
                ? parts[0][..^".gz".Length]
                : parts[0];
            parts[0] = Path.GetFileNameWithoutExtension(unzipped);
        }

        return parts;
    }
}
