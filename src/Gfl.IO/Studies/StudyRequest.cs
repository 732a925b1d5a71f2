namespace Gfl.IO.Studies;

/// <summary>The samples to read and how, with what only the gfl program asks for.</summary>
internal sealed record StudyRequest(SampleFiles[] Samples, LoadOptions Options)
{
    /// <summary>The column of amounts for a <see cref="MinimumSum"/>.</summary>
    public string? SumColumn { get; init; }

    /// <summary>Under MPI, the rows of other ranks end up empty.</summary>
    public IShards? Shards { get; init; }

    /// <summary>How many may search for neighbours.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether to read the slides' images, which only the report shows.</summary>
    public bool WantsImages { get; init; }

    public IEnumerable<string> Files =>
        Samples.SelectMany(sample => sample.Paths).Concat(Options.Subset is null ? [] : [Options.Subset]);

    /// <summary>The columns that are wanted as text, each with the option that names it.</summary>
    public (string Name, string Option)[] SideColumns()
    {
        (string? Name, string Option)[] named =
        [
            (Options.BatchColumn, "LoadOptions.BatchColumn"),
            (SumColumn, "FitOptions.MinSum"),
            (Options.Subset is null ? Options.Where?.Column : null, "LoadOptions.Where"),
            .. Options.Categorical.Select(name => ((string?)name, "LoadOptions.Categorical")),
        ];
        return [.. named.Where(column => column.Name is not null).Select(column => (column.Name!, column.Option))];
    }
}
