using System.Numerics;
using System.Text;

namespace Gfl.Admm.Storage;

/// <summary>
/// Named arrays, in the order that they were put: the container of models and checkpoints. Kernels trust what they are
/// given, so sizes and ranges are checked even under a correct checksum. docs/formats.md gives the bytes.
/// </summary>
internal sealed class Archive
{
    public OrderedDictionary<string, Array> Sections { get; } = [];

    public static void Expect(bool condition, string fault) => Require.That(condition, $"it is damaged: {fault}");

    public bool Has(string name) => Sections.ContainsKey(name);

    public void Put<T>(string name, T[] values)
        where T : unmanaged => Sections[name] = values;

    public void PutOne<T>(string name, T value)
        where T : unmanaged => Put(name, [value]);

    public void PutFlag(string name, bool flag) => PutOne(name, flag ? 1 : 0);

    /// <summary>For a section that <see cref="GetOr"/> reads.</summary>
    public void PutIf<T>(bool isNeeded, string name, params T[] values)
        where T : unmanaged
    {
        if (isNeeded)
        {
            Put(name, values);
        }
    }

    public void PutText(string name, IEnumerable<string> texts)
    {
        int[] lengths = [.. texts.Select(Encoding.UTF8.GetByteCount)];
        byte[] bytes = new byte[lengths.Sum()];
        int used = 0;
        foreach (string text in texts)
        {
            used += Encoding.UTF8.GetBytes(text, bytes.AsSpan(used));
        }

        Put(name, bytes);
        Put($"{name}.lengths", lengths);
    }

    /// <summary>For the few sections that may hold NaN or infinity. A null length allows any.</summary>
    public T[] GetUnbounded<T>(string name, long? length = null)
    {
        var values = Sections.GetValueOrDefault(name) as T[];
        bool fits = length is null || values?.Length == length;
        Expect(values is not null && fits, $"'{name}' is missing or has the wrong size");
        return values!;
    }

    /// <summary>Finite values, from min to max.</summary>
    public T[] Get<T>(string name, long? length = null, double min = double.MinValue, double max = double.MaxValue)
        where T : INumber<T>
    {
        T[] values = GetUnbounded<T>(name, length);
        bool IsInRange(T value) => double.CreateTruncating(value) >= min && double.CreateTruncating(value) <= max;
        Expect(Array.TrueForAll(values, IsInRange), $"'{name}' has a value out of range");
        return values;
    }

    public T[] GetOr<T>(
        T[] absent,
        string name,
        long? length = null,
        double min = double.MinValue,
        double max = double.MaxValue
    )
        where T : INumber<T> => Has(name) ? Get<T>(name, length, min, max) : absent;

    public T GetOne<T>(string name, double min = double.MinValue, double max = double.MaxValue)
        where T : INumber<T> => Get<T>(name, length: 1, min, max)[0];

    public bool GetFlag(string name) => GetOne<int>(name, min: 0, max: 1) == 1;

    public FloatMatrix GetFloatMatrix(string name, int rows, int columns, double min = double.MinValue) =>
        new(Get<float>(name, (long)rows * columns, min), columns);

    public DoubleMatrix GetDoubleMatrix(string name, int rows, int columns, double min = double.MinValue)
    {
        double[] values = Get<double>(name, (long)rows * columns, min);
        var matrix = new DoubleMatrix(rows, columns);
        values.CopyTo(matrix.Values, 0);
        return matrix;
    }

    public string[] GetText(string name) =>
        Array.ConvertAll(GetRagged<byte>(name, Get<int>($"{name}.lengths", min: 0)), Encoding.UTF8.GetString);

    public T[][] GetRagged<T>(string name, int[] lengths)
        where T : INumber<T>
    {
        T[] values = Get<T>(name, lengths.Sum(length => (long)length));
        int[] starts = Vectors.RunningTotals(lengths);
        return [.. lengths.Select((length, row) => values.AsSpan(starts[row], length).ToArray())];
    }
}
