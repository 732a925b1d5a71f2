using System.Globalization;
using Gfl.IO.Files;

namespace Gfl.IO.Text;

/// <summary>The words of a text file, for formats that are separated by white space.</summary>
/// <param name="file">Opened here.</param>
/// <param name="comment">Starts a comment where a word would start.</param>
/// <param name="punctuation">Characters that are words by themselves.</param>
internal sealed class Tokens(TextFile file, char comment, string punctuation = "") : IDisposable
{
    private const int EndOfFile = -1;
    private const int MaxWordsOnLine = 64;

    private readonly StreamReader reader = file.Open();
    private char[] word = new char[64];
    private int length;
    private long nextLine = 1;

    /// <summary>The current word, without its quotes.</summary>
    public ReadOnlySpan<char> Word => word.AsSpan(0, length);

    public bool Quoted { get; private set; }

    public long Line { get; private set; }

    /// <summary>Moves to the next word. False at the end of the file.</summary>
    [MethodImpl(AggressiveOptimization)]
    public bool Read()
    {
        int first = TakeFirstOfWord();
        length = 0;
        Line = nextLine;
        Quoted = first == '"';
        if (first == EndOfFile)
        {
            return false;
        }

        if (Quoted)
        {
            ReadQuotedWord();
        }
        else
        {
            ReadBareWord(first);
        }

        return true;
    }

    /// <summary>Whether no other word follows on this line.</summary>
    public bool IsAtLineEnd()
    {
        while (reader.Peek() is ' ' or '\t')
        {
            reader.Read();
        }

        int next = reader.Peek();
        return next is '\r' or '\n' or EndOfFile || next == comment;
    }

    /// <summary>The next word. <paramref name="what"/> says in an error what it should have been.</summary>
    public ReadOnlySpan<char> Expect(string what) =>
        Read() ? Word : throw Error($"the file ends where {what} should be");

    /// <summary>Fortran starts an exponent with D.</summary>
    public double ExpectNumber(string what)
    {
        static bool TryParse(ReadOnlySpan<char> word, out double number) =>
            double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out number);

        bool isNumber =
            TryParse(Expect(what), out double number)
            || TryParse(Word.ToString().Replace("D", "E", StringComparison.OrdinalIgnoreCase), out number);
        return isNumber ? number : throw Error($"expected {what}, but found {Wording.Quote(Word)}");
    }

    /// <summary>The next word and the others on its line.</summary>
    public List<string> ExpectLine(string what)
    {
        List<string> words = [Expect(what).ToString()];
        while (!IsAtLineEnd() && words.Count < MaxWordsOnLine && Read())
        {
            words.Add(Word.ToString());
        }

        return words;
    }

    public void ExpectLineEnd(string what)
    {
        if (!IsAtLineEnd())
        {
            throw Error($"there is more on this line than {what}");
        }
    }

    public InputException Error(string cause) => InputFile.Error(file.Path, Line, cause);

    public void Dispose() => reader.Dispose();

    /// <summary>Skips white space and comments.</summary>
    [MethodImpl(AggressiveInlining)]
    private int TakeFirstOfWord()
    {
        bool inComment = false;
        for (int next = Take(); next != EndOfFile; next = Take())
        {
            if (next == comment)
            {
                inComment = true;
            }
            else if (next is '\n' or '\r')
            {
                inComment = false;
            }
            else if (!inComment && next > ' ')
            {
                return next;
            }
        }

        return EndOfFile;
    }

    [MethodImpl(AggressiveOptimization)]
    private void ReadQuotedWord()
    {
        for (int next = Take(); next != '"'; next = Take())
        {
            if (next == EndOfFile)
            {
                throw Error("a double quote is not closed");
            }

            Append(next);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void ReadBareWord(int first)
    {
        Append(first);
        if (IsPunctuation(first))
        {
            return;
        }

        while (ContinuesWord(reader.Peek()))
        {
            Append(reader.Read());
        }
    }

    private bool IsPunctuation(int character) => punctuation.Contains((char)character);

    private bool ContinuesWord(int character) => character > ' ' && !IsPunctuation(character);

    /// <summary>The next character, counting the lines as they end.</summary>
    private int Take()
    {
        int next = reader.Read();
        if (next == '\n' || (next == '\r' && reader.Peek() != '\n'))
        {
            nextLine++;
        }

        return next;
    }

    private void Append(int character)
    {
        if (length == word.Length)
        {
            Grow();
        }

        word[length++] = (char)character;
    }

    private void Grow()
    {
        if (length >= Limits.LongestLine)
        {
            throw Error($"a word is longer than {Limits.LongestLine} characters");
        }

        Array.Resize(ref word, 2 * length);
    }
}
