using System.Text;
using Gfl.IO.Files;

namespace Gfl.IO.Text;

/// <summary>The one place where bytes become text.</summary>
internal sealed class TextFile
{
    private const int HeadBytes = 512;
    private const byte Backspace = 8;

    private readonly Encoding encoding;

    private TextFile(string path, Encoding encoding)
    {
        Path = path;
        this.encoding = encoding;
    }

    public string Path { get; }

    /// <summary>
    /// Runs a reader on the file as UTF-8, or as the UTF-16 or UTF-32 that it shows itself to be. If the bytes turn
    /// out not to be UTF-8, runs it again on a code page and says so.
    /// </summary>
    public static T Read<T>(string path, Reading reading, Func<TextFile, T> read) =>
        InputFile.Guard(path, () => ReadWithFallback(path, reading, read));

    public static string ReadAll(string path, Reading reading) => Read(path, reading, file => file.ReadToEnd());

    public StreamReader Open()
    {
        Stream bytes = InputFile.Open(Path);
        return new StreamReader(bytes, encoding, detectEncodingFromByteOrderMarks: false, InputFile.BufferSize);
    }

    private static T ReadWithFallback<T>(string path, Reading reading, Func<TextFile, T> read)
    {
        List<Notice> notices = reading.Notices;
        int earlierNotices = notices.Count;
        try
        {
            return read(new TextFile(path, DetectEncoding(path)));
        }
        catch (DecoderFallbackException)
        {
            // The second attempt gives its warnings again.
            notices.RemoveRange(earlierNotices, notices.Count - earlierNotices);
            return read(new TextFile(path, CodePages.Choose(path, named: null, reading)));
        }
    }

    /// <summary>By the byte order mark, or by the zero bytes that UTF-16 puts between Latin letters.</summary>
    private static Encoding DetectEncoding(string path)
    {
        byte[] head = InputFile.Head(path, HeadBytes);
        return head switch
        {
            [] => throw new InputException($"{path} is empty"),
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ when !IsBinary(head) => CodePages.StrictUtf8,
            _ => throw new InputException($"{path} is not text, nor a binary format that is read here"),
        };
    }

    private static bool IsBinary(ReadOnlySpan<byte> head) => head.ContainsAnyInRange(byte.MinValue, Backspace);

    private string ReadToEnd()
    {
        using StreamReader reader = Open();
        return reader.ReadToEnd();
    }
}
