using System.CommandLine;

namespace Gfl.Cli.Commands;

/// <summary>--k: a number, a range to choose from, or a list whose first number gives the result.</summary>
internal sealed class ClusterFlag(Command command, string defaults = "", bool required = false)
{
    private readonly Option<string> clusters = command.Text(
        "--k",
        "N|A..B|N,N,...",
        "The number of clusters, or a range to choose it from. A list gives a clustering for each of its numbers "
            + $"in clusterings.csv, and the first is the result.{defaults}",
        required
    );

    public FitOptions Apply(ParseResult arguments, FitOptions options)
    {
        if (arguments.GetValue(clusters)?.Contains(',') != true)
        {
            return options with { Clusters = arguments.Pair(clusters, separator: "..") };
        }

        int[] listed = arguments.Numbers<int>(clusters);
        if (listed.Distinct().Count() < listed.Length)
        {
            throw new InputException($"{clusters.Name} lists a number twice: {arguments.GetValue(clusters)}");
        }

        return options with
        {
            Clusters = (listed[0], listed[0]),
            OtherClusters = [.. listed.Skip(1)],
        };
    }
}
