using System.Text;
using Gfl.Cli.Input.Files;

namespace Gfl.Cli.Input.Text;

/// <summary>The one place where bytes become text.</summary>
internal sealed class TextFile
{
    private static readonly Encoding StrictUtf8 = new UTF8Encoding(
        encoderShouldEmitUTF8Identifier: true,
        throwOnInvalidBytes: true
    );

    private readonly Encoding encoding;

    private TextFile(string path, Encoding encoding) => (Path, this.encoding) = (path, encoding);

    public string Path { get; }

    /// <summary>
    /// Runs a reader on the file as UTF-8, or as the UTF-16 or UTF-32 that it shows itself to be. If the bytes turn
    /// out not to be UTF-8, runs it again on Windows-1252 and says so.
    /// </summary>
    public static T Read<T>(string path, List<string> warnings, Func<TextFile, T> read) => InputFile.Guard(path, () =>
        {
            int earlierWarnings = warnings.Count;
            try
            {
                return read(new(path, Detect(path)));
            }
            catch (DecoderFallbackException)
            {
                warnings.RemoveRange(earlierWarnings, warnings.Count - earlierWarnings);
                warnings.Add(
                    $"{path} is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8."
                );
                return read(new(path, CodePagesEncodingProvider.Instance.GetEncoding(1252)!));
            }
        });

    public static string ReadAll(string path, List<string> warnings) => Read(path, warnings, file =>
        {
            using StreamReader reader = file.Open();
            return reader.ReadToEnd();
        });

    public StreamReader Open() => new(InputFile.Open(Path), encoding, detectEncodingFromByteOrderMarks: false, 1 << 16);

    private static Encoding Detect(string path)
    {
        byte[] head = InputFile.Head(path, 512);
        return head switch
        {
            [] => throw new InputException($"{path} is empty"),
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ when head.AsSpan().ContainsAnyInRange((byte)0, (byte)8) => throw new InputException(
                $"{path} is not text, nor a binary format that is read here"
            ),
            _ => StrictUtf8,
        };
    }
}
