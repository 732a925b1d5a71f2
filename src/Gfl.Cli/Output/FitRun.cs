using Gfl.Cli.Input;
using Gfl.Cli.Report;

namespace Gfl.Cli.Output;

/// <summary>A finished fit with what it was made from.</summary>
/// <param name="Ids">Of the nodes.</param>
/// <param name="Data">Null when a stored model was clustered again.</param>
/// <param name="Result">The fit.</param>
/// <param name="Device">Where it ran.</param>
/// <param name="Command">The command line that reproduces it.</param>
/// <param name="Reading">The time to load the input.</param>
/// <param name="Fitting">The time to fit.</param>
internal sealed record FitRun(
    IReadOnlyList<string> Ids,
    Dataset? Data,
    FitResult Result,
    Device Device,
    string Command,
    TimeSpan Reading,
    TimeSpan Fitting
)
{
    public ClusterProfiles? Profiles { get; init; }

    public IEnumerable<string> Warnings => (Data?.Warnings ?? []).Concat(Result.Warnings);

    public string Headline
    {
        get
        {
            string runnersUp = Summary.RunnersUp(Result) is [_, ..] others
                ? $" (next best: {string.Join(", ", others)})"
                : "";
            return $"{Result.K} clusters{runnersUp} at lambda {Result.Lambda:G4} in {(Reading + Fitting).TotalSeconds:F1} s.";
        }
    }
}
