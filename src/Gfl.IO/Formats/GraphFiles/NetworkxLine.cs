using System.Text.RegularExpressions;

namespace Gfl.IO.Formats;

/// <summary>A line of networkx's write_edgelist: two nodes and a Python dictionary, as in a b {'weight': 2}.</summary>
internal sealed partial record NetworkxLine(string Source, string Target, Dictionary<string, string> Properties)
{
    /// <summary>Null if the line is not of that form.</summary>
    public static NetworkxLine? Parse(string line)
    {
        ReadOnlySpan<char> text = line.AsSpan().Trim();
        int brace = text.IndexOf('{');
        if (brace < 2 || text[brace..] is not (['{', '}'] or ['{', '\'', .., '}']))
        {
            return null;
        }

        ReadOnlySpan<char> ends = text[..(brace - 1)];
        if (FindSplit(ends, separator: text[brace - 1]) is not int split)
        {
            return null;
        }

        Dictionary<string, string> properties = [];
        foreach (Match item in Item().Matches(text[brace..].ToString()))
        {
            properties[item.Groups["key"].Value] = item.Groups["value"].Value.Trim();
        }

        return new NetworkxLine(ends[..split].ToString(), ends[(split + 1)..].ToString(), properties);
    }

    /// <summary>The only separator outside parentheses, since the nodes of a grid are tuples.</summary>
    private static int? FindSplit(ReadOnlySpan<char> ends, char separator)
    {
        List<int> splits = [];
        int depth = 0;
        for (int index = 0; index < ends.Length; index++)
        {
            depth += ends[index] == '(' ? 1 : 0;
            depth -= ends[index] == ')' ? 1 : 0;
            if (ends[index] == separator && depth == 0)
            {
                splits.Add(index);
            }
        }

        return splits is [int only] ? only : null;
    }

    // NumPy 2 writes a number as np.float64(2.0).
    [GeneratedRegex(@"'(?<key>[^']*)':\s*(np\.\w+\((?<value>[^)]*)\)|(?<value>'[^']*'|""[^""]*""|[^,}]*))")]
    private static partial Regex Item();
}
