using System.Text.RegularExpressions;

namespace Gfl.IO.Text;

/// <summary>A number with its thousands grouped, such as 1,234.5 or 1 234,5.</summary>
/// <param name="Text">As it was written.</param>
/// <param name="Grouper">What stands between the groups.</param>
/// <param name="Mark">What stands before the decimals, or empty.</param>
internal sealed partial record GroupedNumber(string Text, string Grouper, string Mark)
{
    private const string FirstGroup = @"^[+-]?[1-9]\d{0,2}";
    private const string LaterGroups = @"(?<grouper>[,.'\u2019 \u00A0\u202F])\d{3}(\k<grouper>\d{3})*";
    private const string Decimals = @"((?!\k<grouper>)(?<mark>[.,])\d+)?$";

    /// <summary>The decimal mark that the number shows its file to use, if it shows one.</summary>
    public DecimalMark? ImpliedMark
    {
        get
        {
            if (Mark == "," || Grouper == ".")
            {
                return DecimalMark.Comma;
            }

            return Mark == "." || Grouper == "," ? DecimalMark.Point : null;
        }
    }

    /// <summary>Null if the cell is not such a number.</summary>
    public static GroupedNumber? Match(ReadOnlySpan<char> cell)
    {
        // Spares most text the cost of the pattern.
        bool couldMatch = cell is [(>= '1' and <= '9') or '+' or '-', _, _, _, .., >= '0' and <= '9'];
        if (!couldMatch)
        {
            return null;
        }

        Match match = Pattern().Match(cell.ToString());
        if (!match.Success)
        {
            return null;
        }

        return new GroupedNumber(match.Value, match.Groups["grouper"].Value, match.Groups["mark"].Value);
    }

    public bool TryParse(out double value)
    {
        string ungrouped = Text.Replace(Grouper, "", StringComparison.Ordinal);
        return PlainNumber.TryParse(ungrouped.Replace(',', '.'), mark: '.', out value);
    }

    [GeneratedRegex(FirstGroup + LaterGroups + Decimals)]
    private static partial Regex Pattern();
}
