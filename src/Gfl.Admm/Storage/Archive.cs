using System.Text;

namespace Gfl.Admm.Storage;

/// <summary>
/// Named arrays, in the order that they were put: the container of models and checkpoints. On disk it is versioned
/// and checksummed. docs/formats.md gives the bytes.
/// </summary>
internal sealed class Archive
{
    public const int Version = 3;

    private readonly OrderedDictionary<string, Array> sections = [];

    public IReadOnlyCollection<KeyValuePair<string, Array>> Sections => sections;

    /// <summary>Kernels trust their shapes, so whatever is read is checked even under a correct checksum.</summary>
    public static void Expect(bool condition, string fault) => Require.That(condition, $"it is damaged: {fault}");

    public bool Has(string name) => sections.ContainsKey(name);

    public void Put<T>(string name, T[] values)
        where T : unmanaged => sections[name] = values;

    public void PutOne<T>(string name, T value)
        where T : unmanaged => Put(name, [value]);

    public void PutText(string name, IEnumerable<string> texts)
    {
        byte[] bytes = [.. texts.SelectMany(Encoding.UTF8.GetBytes)];
        int[] lengths = [.. texts.Select(Encoding.UTF8.GetByteCount)];
        Put(name, bytes);
        Put(LengthsOf(name), lengths);
    }

    /// <param name="name">Of the section.</param>
    /// <param name="length">How many values it must hold, or null for any number.</param>
    public T[] Get<T>(string name, long? length = null)
    {
        var values = sections.GetValueOrDefault(name) as T[];
        bool fits = length is null || values?.Length == length;
        Expect(values is not null && fits, $"'{name}' is missing or has the wrong size");
        return values!;
    }

    public T GetOne<T>(string name) => Get<T>(name, length: 1)[0];

    public FloatMatrix GetFloatMatrix(string name, int rows, int columns)
    {
        float[] values = Get<float>(name, (long)rows * columns);
        return new FloatMatrix(values, columns);
    }

    public DoubleMatrix GetDoubleMatrix(string name, int rows, int columns)
    {
        double[] values = Get<double>(name, (long)rows * columns);
        var matrix = new DoubleMatrix(rows, columns);
        values.CopyTo(matrix.Values, 0);
        return matrix;
    }

    public string[] GetText(string name)
    {
        int[] lengths = Get<int>(LengthsOf(name));

        // Read as unsigned, a negative length makes a total that no section can match.
        long total = lengths.Sum(length => (long)(uint)length);
        byte[] bytes = Get<byte>(name, total);

        string[] texts = new string[lengths.Length];
        int start = 0;
        for (int index = 0; index < texts.Length; index++)
        {
            texts[index] = Encoding.UTF8.GetString(bytes, start, lengths[index]);
            start += lengths[index];
        }

        return texts;
    }

    private static string LengthsOf(string name) => $"{name}.lengths";
}
