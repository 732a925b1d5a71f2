using Gfl.IO.Tables;

namespace Gfl.IO.Files;

/// <summary>The files of one sample, and how to read them.</summary>
internal sealed record InputRequest(SampleFiles Files, LoadOptions Options)
{
    /// <inheritdoc cref="Studies.StudyRequest.Threads"/>
    public int Threads { get; init; } = 1;

    /// <summary>How many pixels of its slides' images may be kept. With 0, no image is read.</summary>
    public double ImagePixels { get; init; }

    public TableRequest Table { get; init; } =
        new()
        {
            Columns = [.. Options.Columns],
            Exclude = [.. Options.Exclude],
            SideColumns = Options.GroupColumn is string group ? [group] : [],
        };
}
