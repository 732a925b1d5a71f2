using System.Collections.Immutable;

namespace Gfl.Admm;

/// <summary>Something that the user should know about a result.</summary>
/// <param name="Code">Names its kind, and stays the same from one release to the next.</param>
/// <param name="Text">In whole sentences, whose wording may change.</param>
/// <param name="IsWarning">
/// Whether the result may be wrong. Otherwise it is a note, of what was picked or of what is normal for real data.
/// </param>
public sealed record Notice(string Code, string Text, bool IsWarning)
{
    /// <summary>Says what was picked, or what is normal for real data.</summary>
    /// <param name="code">See <see cref="Code"/>.</param>
    /// <param name="text">See <see cref="Text"/>.</param>
    public static Notice Note(string code, string text) => new(code, text, IsWarning: false);

    /// <summary>Says that the result may be wrong, and what to do.</summary>
    /// <param name="code">See <see cref="Code"/>.</param>
    /// <param name="text">See <see cref="Text"/>.</param>
    public static Notice Warning(string code, string text) => new(code, text, IsWarning: true);

    internal static ImmutableArray<string> Texts(IEnumerable<Notice> notices, bool ofWarnings) =>
        [.. notices.Where(notice => notice.IsWarning == ofWarnings).Select(notice => notice.Text)];
}
