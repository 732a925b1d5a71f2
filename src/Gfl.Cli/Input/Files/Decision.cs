namespace Gfl.Cli.Input;

/// <summary>Something that a file left open, and how it was settled.</summary>
/// <param name="File">The path.</param>
/// <param name="Subject">What was open, such as "header".</param>
/// <param name="Answer">What was taken.</param>
/// <param name="Reason">Completes "because".</param>
/// <param name="Flag">The one that overrides it.</param>
internal sealed record Decision(string File, string Subject, string Answer, string Reason, string Flag)
{
    public const string AsAsked = "it was asked for";

    public string Sentence => $"{Subject} of {File}: {Answer}, because {Reason}";
}
