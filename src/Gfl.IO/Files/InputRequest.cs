using Gfl.IO.Tables;

namespace Gfl.IO.Files;

/// <summary>The files of one sample, and how to read them.</summary>
internal sealed record InputRequest(SampleFiles Files, LoadOptions Options)
{
    /// <inheritdoc cref="Studies.StudyRequest.Threads"/>
    public int Threads { get; init; } = 1;

    public TableRequest Table { get; init; } =
        new()
        {
            Columns = [.. Options.Columns],
            Exclude = [.. Options.Exclude],
            SideColumns = Options.GroupColumn is string group ? [group] : [],
        };
}
