namespace Gfl.Cli.Input;

/// <summary>The samples to read, and what to do with their rows and columns afterwards.</summary>
/// <param name="Samples">The files of each.</param>
internal sealed record StudyRequest(InputRequest[] Samples)
{
    public string? BatchColumn { get; init; }

    /// <summary>Whether several samples are fitted without a shift for each.</summary>
    public bool Pool { get; init; }

    /// <summary>The text columns that become attributes.</summary>
    public string[] Categorical { get; init; } = [];

    /// <summary>The numbers that stand for a missing attribute.</summary>
    public double[] MissingCodes { get; init; } = [];

    /// <summary>The column of amounts for --min-sum.</summary>
    public string? SumColumn { get; init; }

    public SubsetRequest Subset { get; init; } = new(File: null, Column: null, Values: []);

    public bool GraphIsOptional { get; init; }

    /// <summary>Under MPI, the rows of other ranks end up empty.</summary>
    public IShards? Shards { get; init; }

    public IEnumerable<string> Files =>
        Samples.SelectMany(sample => sample.Files).Concat(Subset.File is null ? [] : [Subset.File]);

    /// <summary>The columns that are wanted as text, each with the flag that names it.</summary>
    public (string Name, string Flag)[] SideColumns()
    {
        (string? Name, string Flag)[] named =
        [
            (BatchColumn, "--batch-column"),
            (SumColumn, "--min-sum"),
            (Subset.File is null ? Subset.Column : null, "--where"),
            .. Categorical.Select(name => ((string?)name, "--categorical")),
        ];
        return [.. named.Where(column => column.Name is not null).Select(column => (column.Name!, column.Flag))];
    }
}
