using System.Text;
using Gfl.IO.Text;

namespace Gfl.IO.Files;

/// <summary>One pass over a user's files: how their bytes become text and numbers, and what was found.</summary>
internal sealed class Reading(CancellationToken cancellation)
{
    private readonly List<Decision> decisions = [];
    private readonly Dictionary<string, DecimalEvidence> evidence = [];

    public CancellationToken Cancellation => cancellation;

    /// <summary>What LoadOptions.Encoding names for text that is not Unicode.</summary>
    public Encoding? LegacyEncoding { get; init; }

    /// <summary>By path, the files whose decimal mark an earlier pass has settled.</summary>
    public Dictionary<string, DecimalMark> Marks { get; init; } = [];

    public List<Notice> Notices { get; init; } = [];

    public IReadOnlyList<Decision> Decisions => decisions;

    public IReadOnlyCollection<DecimalEvidence> Evidence => evidence.Values;

    /// <summary>A later decision on the same subject replaces an earlier one.</summary>
    public void Decide(Decision decision, bool isUnsure = false)
    {
        decisions.RemoveAll(earlier => earlier.File == decision.File && earlier.Subject == decision.Subject);
        decisions.Add(decision);
        if (isUnsure)
        {
            Notices.Add(
                Notice.Warning(
                    "unsure-guess",
                    $"Guessed the {decision.Sentence}. If that is wrong, add {decision.Option}."
                )
            );
        }
    }

    public NumberReader NumbersOf(string path, char? separator)
    {
        if (!evidence.TryGetValue(path, out DecimalEvidence? ofFile))
        {
            ofFile = new DecimalEvidence(path, separator);
            evidence.Add(path, ofFile);
        }

        return new NumberReader(Marks.TryGetValue(path, out DecimalMark mark) ? mark : null, ofFile);
    }
}
