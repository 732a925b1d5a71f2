using System.Globalization;
using Gfl.IO.Studies;

namespace Gfl.IO;

/// <summary>Loads the data for a fit from files, in any of the formats that the gfl program reads.</summary>
public static class Datasets
{
    /// <summary>Loads one sample, or several as one graph in which no edge joins two samples.</summary>
    /// <param name="samples">The files of each.</param>
    /// <param name="options">Null to have everything guessed.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="InputException">
    /// A file cannot be used. The message says why, and which option may help.
    /// </exception>
    public static Dataset Load(
        IEnumerable<SampleFiles> samples,
        LoadOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(samples);
        SampleFiles[] files = [.. samples];
        if (files.Length == 0 || files.Any(sample => sample?.Attributes is null))
        {
            throw new InputException("there must be a sample, and each needs a file of attributes");
        }

        // Typed cells pass through text, which must not depend on the host's language.
        CultureInfo ofHost = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return StudyLoader.Load(new StudyRequest(files, options ?? new LoadOptions()), cancellation);
        }
        finally
        {
            CultureInfo.CurrentCulture = ofHost;
        }
    }
}

/// <summary>The paths of one sample's files.</summary>
/// <param name="Attributes">A row for each node. It may hold the graph or the coordinates too.</param>
/// <param name="Graph">Null to take the graph from the attributes' file, or to build it from coordinates.</param>
/// <param name="Coordinates">Points or polygons.</param>
public sealed record SampleFiles(string Attributes, string? Graph = null, string? Coordinates = null)
{
    internal IEnumerable<string> Paths => new[] { Graph, Attributes, Coordinates }.OfType<string>();
}
