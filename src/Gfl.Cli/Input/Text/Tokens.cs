using System.Globalization;
using Gfl.Cli.Input.Files;
using Gfl.Cli.Messages;

namespace Gfl.Cli.Input.Text;

/// <summary>The words of a text file, for formats that are separated by white space.</summary>
/// <param name="file">Opened here.</param>
/// <param name="comment">Starts a comment where a word would start.</param>
/// <param name="punctuation">Characters that are words by themselves.</param>
internal sealed class Tokens(TextFile file, char comment, string punctuation = "") : IDisposable
{
    private readonly StreamReader reader = file.Open();
    private char[] word = new char[64];
    private int length;
    private long nextLine = 1;

    /// <summary>The current word, without its quotes.</summary>
    public ReadOnlySpan<char> Word => word.AsSpan(0, length);

    public bool Quoted { get; private set; }

    public long Line { get; private set; }

    /// <summary>Whether no other word follows on this line.</summary>
    public bool AtLineEnd
    {
        get
        {
            while (reader.Peek() is ' ' or '\t')
            {
                reader.Read();
            }

            return reader.Peek() is '\r' or '\n' or -1 || reader.Peek() == comment;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public bool Read()
    {
        int next;
        for (
            bool inComment = false;
            (next = Take()) >= 0
                && ((inComment = next == comment || (inComment && next is not ('\n' or '\r'))) || next <= ' ');

        ) { }

        (length, Line, Quoted) = (0, nextLine, next == '"');
        if (Quoted)
        {
            while ((next = Take()) != '"')
            {
                Append(next >= 0 ? next : throw Error("a double quote is not closed"));
            }
        }
        else if (next >= 0)
        {
            Append(next);
            while (
                !punctuation.Contains((char)next)
                && reader.Peek() is > ' ' and int following
                && !punctuation.Contains((char)following)
            )
            {
                Append(reader.Read());
            }
        }

        return next >= 0;
    }

    public ReadOnlySpan<char> Expect(string what) =>
        Read() ? Word : throw Error($"the file ends where {what} should be");

    public double ExpectNumber(string what) =>
        double.TryParse(Expect(what), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : throw Error($"expected {what}, but found {Phrase.Quote(Word)}");

    /// <summary>The next word and the others on its line.</summary>
    public List<string> ExpectLine(string what)
    {
        List<string> words = [Expect(what).ToString()];
        while (!AtLineEnd && words.Count < 64 && Read())
        {
            words.Add(Word.ToString());
        }

        return words;
    }

    public void ExpectLineEnd(string what)
    {
        if (!AtLineEnd)
        {
            throw Error($"there is more on this line than {what}");
        }
    }

    public InputException Error(string cause) => InputFile.Error(file.Path, Line, cause);

    public void Dispose() => reader.Dispose();

    private int Take()
    {
        int next = reader.Read();
        nextLine += next == '\n' || (next == '\r' && reader.Peek() != '\n') ? 1 : 0;
        return next;
    }

    private void Append(int character)
    {
        if (length == word.Length)
        {
            Array.Resize(
                ref word,
                length < Dialect.LongestLine
                    ? 2 * length
                    : throw Error($"a word is longer than {Dialect.LongestLine} characters")
            );
        }

        word[length++] = (char)character;
    }
}
