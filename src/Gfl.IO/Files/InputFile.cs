using System.IO.Compression;

namespace Gfl.IO.Files;

/// <summary>Opens input files, and turns whatever is wrong with one into an input error that names it.</summary>
internal static class InputFile
{
    /// <summary>
    /// For reading in order. A file is opened several times, so a larger one slows the many small files.
    /// </summary>
    public const int BufferSize = 1 << 13;

    /// <summary>The file's bytes, unpacked if it is gzipped.</summary>
    public static Stream Open(string path)
    {
        if (!File.Exists(path))
        {
            string problem = Directory.Exists(path) ? $"{path} is a folder, not a file" : $"{path}: no such file";
            throw new InputException(problem);
        }

        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, BufferSize);
        if (!file.CanSeek)
        {
            file.Dispose();
            throw new InputException($"{path} is a pipe, but input is read more than once. Save it to a file first");
        }

        return IsGzipped(file) ? new GZipStream(new PaddedStream(file), CompressionMode.Decompress) : file;
    }

    /// <summary>For formats that are not read in order. A gzipped file is unpacked into a temporary one.</summary>
    public static Stream OpenSeekable(string path, CancellationToken cancellation)
    {
        Stream stream = Open(path);
        if (stream.CanSeek)
        {
            return stream;
        }

        using Stream packed = stream;
        FileStream unpacked = File.Create(Path.GetTempFileName(), BufferSize, FileOptions.DeleteOnClose);
        try
        {
            byte[] buffer = new byte[BufferSize];
            for (int read; (read = packed.Read(buffer)) > 0; )
            {
                cancellation.ThrowIfCancellationRequested();
                unpacked.Write(buffer, 0, read);
            }

            unpacked.Position = 0;
            return unpacked;
        }
        catch
        {
            unpacked.Dispose();
            throw;
        }
    }

    /// <summary>
    /// The length of a file or of a folder's files. For a gzipped file it is what that says it unpacks to, within what
    /// gzip can do.
    /// </summary>
    public static long UnpackedLength(string path)
    {
        const int BestGzipRatio = 1032;
        if (Directory.Exists(path))
        {
            return InputPaths.FilesIn(path).Sum(member => member.Length);
        }

        using FileStream file = File.OpenRead(path);
        if (file.Length < sizeof(uint) || !IsGzipped(file))
        {
            return file.Length;
        }

        file.Position = file.Length - sizeof(uint);
        using var trailer = new BinaryReader(file);
        return Math.Clamp(trailer.ReadUInt32(), file.Length, BestGzipRatio * file.Length);
    }

    public static bool IsGzipped(string path)
    {
        using Stream stream = Open(path);
        return stream is GZipStream;
    }

    /// <summary>Up to <paramref name="count"/> bytes from the start.</summary>
    public static byte[] Head(string path, int count) => Guard(path, () => ReadHead(path, count));

    public static Model LoadModel(string path) => Guard(path, () => ReadModel(path));

    /// <summary>Runs a reader, and reports a failure of the disk or of unpacking as an input error.</summary>
    public static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            throw new InputException($"{path} is damaged or cut short: {error.Message}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be read: {error.Message}");
        }
    }

    /// <summary>An error in the file as a whole.</summary>
    public static InputException Error(string path, string cause) => new($"{path}: {cause}");

    /// <summary>An error on a line, counted from 1. Line 0 stands for a line that is not known.</summary>
    public static InputException Error(string path, long line, string cause) =>
        line > 0 ? new InputException($"{path}, line {line}: {cause}") : Error(path, cause);

    private static bool IsGzipped(FileStream file)
    {
        bool hasSignature = file.ReadByte() == 0x1F && file.ReadByte() == 0x8B;
        file.Position = 0;
        return hasSignature;
    }

    private static byte[] ReadHead(string path, int count)
    {
        using Stream stream = Open(path);
        byte[] head = new byte[count];
        int length = stream.ReadAtLeast(head, count, throwOnEndOfStream: false);
        return head[..length];
    }

    private static Model ReadModel(string path)
    {
        using Stream stream = Open(path);
        try
        {
            return Model.Load(stream);
        }
        catch (InputException unusable)
        {
            throw Error(path, unusable.Message);
        }
    }
}
