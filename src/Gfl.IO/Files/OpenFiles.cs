using Gfl.IO.Inference;

namespace Gfl.IO.Files;

/// <summary>The files of one pass. Paths that lead to the same file give the same one, which is parsed once.</summary>
internal sealed class OpenFiles(ReadContext context) : IDisposable
{
    private readonly Dictionary<string, DataFile> byRealPath = [];

    public InputRequest Request => context.Request;

    public Reading Reading => context.Reading;

    /// <summary>Runs a reader, and once more if a decimal mark turns out to be another than was assumed.</summary>
    public static (T Result, Reading Reading) Read<T>(
        InputRequest request,
        Func<OpenFiles, T> read,
        CancellationToken cancellation
    )
    {
        Dictionary<string, DecimalMark> marks = [];
        while (true)
        {
            var reading = new Reading(cancellation) { LegacyEncoding = request.Options.Encoding, Marks = marks };
            using var files = new OpenFiles(new ReadContext(request, reading));
            T result = files.WithinMemory(read);
            Dictionary<string, DecimalMark> misread = DecimalGuess.Decide(reading, request.Options.DecimalMark);
            if (misread.Count == 0)
            {
                return (result, reading);
            }

            marks = new Dictionary<string, DecimalMark>(marks.Concat(misread));
        }
    }

    public DataFile Open(string path)
    {
        string real = Path.Exists(path) ? RealPath.Of(path) : path;
        if (!byRealPath.TryGetValue(real, out DataFile? file))
        {
            file = FormatDetector.Open(path, context);
            byRealPath.Add(real, file);
        }

        return file;
    }

    public void Dispose()
    {
        foreach (DataFile file in byRealPath.Values)
        {
            file.Dispose();
        }
    }

    private T WithinMemory<T>(Func<OpenFiles, T> read)
    {
        try
        {
            return read(this);
        }
        catch (OutOfMemoryException)
        {
            string paths = string.Join(" and ", byRealPath.Values.Select(file => file.Path));
            throw new InputException($"reading {paths} needs more memory than there is");
        }
    }
}

/// <summary>What every reader of one load shares.</summary>
internal sealed record ReadContext(InputRequest Request, Reading Reading);
