namespace Gfl.Cli.Input;

/// <summary>What flags say about the places, and about the graph that is built from them.</summary>
internal sealed record PlaceRequest
{
    /// <summary>The obsm, array, sheet or layer that holds them.</summary>
    public string? Key { get; init; }

    /// <summary>Those of x, y and perhaps z, or empty.</summary>
    public string[] Columns { get; init; } = [];

    public bool? HasHeader { get; init; }

    public bool? InDegrees { get; init; }

    public int? Neighbours { get; init; }

    public Contiguity? Contiguity { get; init; }

    /// <summary>The column within whose values neighbours are found.</summary>
    public string? GroupColumn { get; init; }

    /// <summary>The one that does so by default.</summary>
    public string? BatchColumn { get; init; }

    /// <summary>Whether a flag says where the places are, and so that they are wanted.</summary>
    public bool AreNamed => Key is not null || Columns.Length > 0;

    public bool AsksForGraph => Neighbours is not null || Contiguity is not null || GroupColumn is not null;
}
