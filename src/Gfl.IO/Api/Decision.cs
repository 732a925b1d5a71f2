namespace Gfl.IO;

/// <summary>Something that a file left open, and how it was settled.</summary>
/// <param name="File">The path.</param>
/// <param name="Subject">What was open, such as "header".</param>
/// <param name="Answer">What was taken.</param>
/// <param name="Reason">Completes "because".</param>
/// <param name="Option">The option that overrides it, such as LoadOptions.Header.</param>
public sealed record Decision(string File, string Subject, string Answer, string Reason, string Option)
{
    internal const string AsAsked = "it was asked for";

    internal string Sentence => $"{Subject} of {File}: {Answer}, because {Reason}";
}
