using System.IO.Compression;

namespace Gfl.Cli.Input.Files;

/// <summary>Opens input files, and turns whatever is wrong with one into an input error that names it.</summary>
internal static class InputFile
{
    /// <summary>The file's bytes, unpacked if it is gzipped.</summary>
    public static Stream Open(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException(
                Directory.Exists(path) ? $"{path} is a folder, not a file" : $"{path}: no such file"
            );
        }

        var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite,
            1 << 16,
            FileOptions.SequentialScan
        );
        if (!file.CanSeek)
        {
            file.Dispose();
            throw new InputException($"{path} is a pipe, but input is read more than once. Save it to a file first");
        }

        bool gzipped = file.ReadByte() == 0x1F && file.ReadByte() == 0x8B;
        file.Position = 0;
        return gzipped ? new GZipStream(file, CompressionMode.Decompress) : file;
    }

    /// <summary>Up to <paramref name="count"/> bytes from the start.</summary>
    public static byte[] Head(string path, int count) => Guard(path, () =>
        {
            using Stream stream = Open(path);
            byte[] head = new byte[count];
            return head[..stream.ReadAtLeast(head, count, throwOnEndOfStream: false)];
        });

    public static Model LoadModel(string path) => Guard(path, () =>
        {
            using Stream stream = Open(path);
            try
            {
                return Model.Load(stream);
            }
            catch (InputException unusable)
            {
                throw Error(path, 0, unusable.Message);
            }
        });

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

    public static InputException Error(string path, long line, string cause) =>
        new(line > 0 ? $"{path}, line {line}: {cause}" : $"{path}: {cause}");
}
