using Gfl.IO.Files;
using Gfl.IO.Graphs;
using Gfl.IO.Inference;
using Gfl.IO.Text;

namespace Gfl.IO.Formats;

/// <summary>An edge list in which every line ends in a Python dictionary.</summary>
internal static class NetworkxEdgeList
{
    /// <summary>Null if the file's first line is not of that form.</summary>
    public static EdgeSet? TryRead(TextFile file, LoadOptions options, Reading reading)
    {
        if (FirstLines.Read(file).Sample is not [string first, ..] || NetworkxLine.Parse(first) is null)
        {
            return null;
        }

        // Each edge has properties of its own, so all must be seen before the weight is chosen.
        IEnumerable<KeyValuePair<string, string>> properties = Lines(file, reading)
            .SelectMany(line => line.Edge.Properties);
        string? weight = WeightGuess.AmongProperties(file.Path, properties, options.Weighted, reading);

        var edges = new EdgeSet(file.Path, new NodeIds());
        var numbers = new NumberReader(DecimalMark.Point);
        foreach ((NetworkxLine edge, long line) in Lines(file, reading))
        {
            string cell = weight is null ? "1" : edge.Properties.GetValueOrDefault(weight, "1");
            EdgeListReader.Add(edges, edge.Source, edge.Target, cell.Trim('\''), numbers, line);
        }

        return edges;
    }

    private static IEnumerable<(NetworkxLine Edge, long Line)> Lines(TextFile file, Reading reading)
    {
        using StreamReader reader = file.Open();
        for (long line = 1; reader.ReadLine() is string text; line++)
        {
            reading.Cancellation.ThrowIfCancellationRequested();
            if (NetworkxLine.Parse(text) is NetworkxLine edge && !Dialect.IsPlainComment(text))
            {
                yield return (edge, line);
            }
            else if (text.Trim() is not ([] or ['#', ..]))
            {
                string cause =
                    $"expected two nodes and a dictionary, like the lines above, but found {Wording.Quote(text)}";
                throw InputFile.Error(file.Path, line, cause);
            }
        }
    }
}
