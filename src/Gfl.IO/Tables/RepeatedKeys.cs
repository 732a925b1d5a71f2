namespace Gfl.IO.Tables;

/// <summary>Keeps every value of a key that a record repeats, as GML writes a list: size, size.1, size.2.</summary>
internal sealed class RepeatedKeys
{
    private readonly SortedSet<string> repeated = new(StringComparer.Ordinal);

    /// <summary>How often each key has come again in the record that was last added to.</summary>
    private readonly Dictionary<string, int> repeats = [];
    private Dictionary<string, object?>? current;

    public void Add(Dictionary<string, object?> record, string key, object? value)
    {
        if (record != current)
        {
            current = record;
            repeats.Clear();
        }

        string name = key;
        while (!record.TryAdd(name, value))
        {
            repeated.Add(key);
            repeats[key] = repeats.GetValueOrDefault(key) + 1;
            name = $"{key}.{repeats[key]}";
        }
    }

    public IEnumerable<Notice> Notices(string path) =>
        repeated.Count == 0
            ? []
            :
            [
                Notice.Note(
                    "repeated-keys",
                    $"{path} repeats the keys {Wording.List(repeated)}. Each repeat is a column, named with .1, .2, ..."
                ),
            ];
}
