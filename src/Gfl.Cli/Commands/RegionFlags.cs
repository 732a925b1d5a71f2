using System.CommandLine;

namespace Gfl.Cli.Commands;

/// <summary>The flags that limit the shape and size of clusters.</summary>
internal sealed class RegionFlags
{
    private readonly Option<bool> contiguous;
    private readonly Option<string> minSize;
    private readonly Option<string> minSum;

    public RegionFlags(Command command)
    {
        contiguous = command.Switch("--contiguous", "Make every cluster one connected region.");
        minSize = command.Text("--min-size", "N", "Every cluster must have at least N nodes. [default: 1]");
        minSum = command.Text(
            "--min-sum",
            "COLUMN=X",
            "Every cluster must total at least X in this column, such as population."
        );
    }

    /// <summary>The options with these flags. A minimum sum has no amounts until its column is read.</summary>
    public FitOptions Apply(ParseResult arguments, FitOptions options)
    {
        MinimumSum? sum = arguments.Assignment(minSum) is (string column, string min)
            ? new MinimumSum(column, Amounts: [], FlagValues.ParseNumber<double>(minSum.Name, min))
            : null;
        return options with
        {
            Contiguous = arguments.GetValue(contiguous),
            MinSize = arguments.Number<int>(minSize) ?? 1,
            MinSum = sum,
        };
    }
}
