using System.Text;
using Gfl.IO.Files;

namespace Gfl.IO.Text;

/// <summary>The encodings of text that is not Unicode.</summary>
internal static class CodePages
{
    private const int Western = 1252;
    private const int BeforeFirstIsoPage = 28590;
    private const string IsoPrefix = "8859";

    public static Encoding StrictUtf8 { get; } =
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);

    /// <summary>By a name such as shift_jis, or a number as in 1251, ANSI 1251 or 88591. Null if unknown.</summary>
    public static Encoding? Find(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string digits = string.Concat(name.Where(char.IsAsciiDigit));
        bool isIso = digits.StartsWith(IsoPrefix, StringComparison.Ordinal);
        int number = isIso
            ? BeforeFirstIsoPage + RowNumbers.Parse(digits[IsoPrefix.Length..])
            : RowNumbers.Parse(digits);
        return Try(() => Encoding.GetEncoding(name.Trim()))
            ?? (number > 3 ? Try(() => Encoding.GetEncoding(number)) : null);
    }

    /// <summary>
    /// For a file that is not UTF-8: what LoadOptions.Encoding names, what the file does, or else a guess.
    /// </summary>
    public static Encoding Choose(string path, Encoding? named, Reading reading)
    {
        Encoding encoding = reading.LegacyEncoding ?? named ?? CodePagesEncodingProvider.Instance.GetEncoding(Western)!;
        bool isGuess = reading.LegacyEncoding is null && named is null;
        string ownReason = isGuess ? "it is not UTF-8" : "the file names it";
        string reason = reading.LegacyEncoding is null ? ownReason : Decision.AsAsked;
        reading.Decide(new Decision(path, "encoding", encoding.WebName, reason, "LoadOptions.Encoding"));
        if (isGuess)
        {
            const string Advice = "If names look wrong, add LoadOptions.Encoding or save it as UTF-8.";
            reading.Notices.Add(
                Notice.Note("encoding-guessed", $"{path} is not UTF-8, so it was read as Windows-1252. {Advice}")
            );
        }

        return encoding;
    }

    private static Encoding? Try(Func<Encoding> find)
    {
        try
        {
            return find();
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
