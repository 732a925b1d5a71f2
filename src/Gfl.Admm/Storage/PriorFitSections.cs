using Gfl.Admm.Auto;
using Gfl.Admm.Fitting;
using Gfl.Admm.Paper;
using Gfl.Admm.Transforms;

namespace Gfl.Admm.Storage;

/// <summary>All that a fit learns before it clusters: most of a model, and the whole of an auto checkpoint.</summary>
internal static class PriorFitSections
{
    public static void Write(Archive archive, PriorFit fit)
    {
        OptionsSections.Write(archive, fit.Options);
        archive.PutOne("graph.nodes", fit.Graph.Nodes);
        archive.Put("graph.ends", fit.Graph.Ends);
        archive.Put("graph.weights", fit.Graph.Weights);
        archive.Put("mu", fit.Mu.Values);
        archive.PutOne("lambda", fit.Lambda);
        archive.PutFlag("converged", fit.Converged);
        archive.PutText("columns", fit.Columns);
        if (!fit.Symbols.SequenceEqual(fit.Columns))
        {
            archive.PutText("columns.symbols", fit.Symbols);
        }

        LogSections.Write(archive, fit.Log);
        TransformSections.Write(archive, fit.Preprocessor);
        if (fit.Preset is FittedPaper paper)
        {
            DecoderSection.Write(archive, paper.Weights);
            archive.Put("coordinates", paper.Coordinates.Values);
        }
        else
        {
            AutoSections.Write(archive, (FittedAuto)fit.Preset);
        }

        archive.PutIf(fit.Outliers.Length > 0, "outliers", fit.Outliers);
        if (fit.Pools is not null)
        {
            archive.PutOne("pools.size", fit.Pools.Size);
            archive.Put("pools.nodes", fit.Pools.OfNode);
        }

        if (fit.Batches is not null)
        {
            BatchSections.Write(archive, fit.Batches);
        }
    }

    public static PriorFit Read(Archive archive)
    {
        FitOptions options = OptionsSections.Read(archive);
        int nodes = archive.GetOne<int>("graph.nodes", min: 2);
        options.ValidateSettings(nodes);
        Archive.Expect(options is { LatentDimensions: not null, Hidden: not null }, "the decoder has no shape");

        // The priors vouch for the number of nodes before the graph takes memory for them.
        FloatMatrix mu = archive.GetFloatMatrix("mu", nodes, options.LatentDimensions!.Value);
        FloatMatrix coordinates = archive.GetFloatMatrix("coordinates", nodes, mu.Columns);
        string[] columns = archive.GetText("columns");
        string[] symbols = archive.Has("columns.symbols") ? archive.GetText("columns.symbols") : columns;
        Archive.Expect(symbols.Length == columns.Length, "there is not a symbol for each column");
        Preprocessor preprocessor = TransformSections.Read(archive, options.Transform, columns.Length);
        IFittedPreset preset =
            options.Preset == Preset.Paper
                ? new FittedPaper(DecoderSection.Read(archive, options, outputs: preprocessor.Kept.Length), coordinates)
                : AutoSections.Read(archive, options, coordinates, preprocessor);
        return new PriorFit
        {
            Options = options,
            Columns = columns,
            Symbols = symbols,
            Preprocessor = preprocessor,
            Graph = ReadGraph(archive, nodes),
            Mu = mu,
            Preset = preset,
            Batches = preset is FittedAuto auto
                ? BatchSections.Read(archive, nodes, auto.Projection.Mean.Length, columns.Length)
                : null,
            Log = LogSections.Read(archive),
            Lambda = archive.GetOne<double>("lambda", min: 0, FitOptions.MaxLambda),
            Converged = archive.GetFlag("converged"),
            Outliers = archive.GetOr<int>([], "outliers", min: 0, max: nodes - 1),
            Pools = preset is FittedAuto && archive.Has("pools.size") ? ReadPools(archive, nodes) : null,
        };
    }

    private static Graph ReadGraph(Archive archive, int nodes)
    {
        int[] ends = archive.Get<int>("graph.ends", min: 0, max: nodes - 1);
        int[] sources = [.. ends.Where((_, end) => int.IsEvenInteger(end))];
        int[] targets = [.. ends.Where((_, end) => int.IsOddInteger(end))];
        return Graph.FromEdges(nodes, sources, targets, archive.Get<float>("graph.weights", ends.Length / 2, min: 0));
    }

    private static Pools ReadPools(Archive archive, int nodes)
    {
        int[] ofNode = archive.Get<int>("pools.nodes", nodes, min: 0, max: nodes - 1);
        Archive.Expect(!Labels.Sizes(ofNode).Contains(0), "its pools do not fit its nodes");
        return new Pools(archive.GetOne<int>("pools.size", min: 1), ofNode);
    }
}
