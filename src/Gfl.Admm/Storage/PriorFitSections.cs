using System.Diagnostics;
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
        GraphSections.Write(archive, fit.Graph);
        archive.Put("mu", fit.Mu.Values);
        archive.PutOne("lambda", fit.Lambda);
        archive.PutOne("converged", StoredFlag.From(fit.Converged));
        archive.PutText("columns", fit.Columns);
        LogSections.Write(archive, fit.Log);
        TransformSections.Write(archive, fit.Preprocessor);
        WritePreset(archive, fit.Preset);
        if (fit.Outliers.Length > 0)
        {
            archive.Put("outliers", fit.Outliers);
        }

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
        int nodes = GraphSections.ReadNodes(archive);
        options.ValidateSettings(nodes);
        Archive.Expect(options is { LatentDimensions: not null, Hidden: not null }, "the decoder has no shape");

        // The priors vouch for the number of nodes before the graph takes memory for them.
        FloatMatrix mu = archive.GetFloatMatrix("mu", nodes, options.LatentDimensions!.Value);
        Graph graph = GraphSections.Read(archive);
        string[] columns = archive.GetText("columns");
        Preprocessor preprocessor = TransformSections.Read(archive, options.Transform, columns.Length);
        IFittedPreset preset = ReadPreset(archive, options, nodes, preprocessor);
        return new PriorFit
        {
            Options = options,
            Columns = columns,
            Preprocessor = preprocessor,
            Graph = graph,
            Mu = mu,
            Preset = preset,
            Batches = preset is FittedAuto auto
                ? BatchSections.Read(archive, nodes, auto.Projection.Mean.Length, columns.Length)
                : null,
            Log = LogSections.Read(archive),
            Lambda = archive.GetOne<double>("lambda"),
            Converged = StoredFlag.IsSet(archive.GetOne<int>("converged")),
            Outliers = ReadOutliers(archive, nodes),
            Pools = preset is FittedAuto && archive.Has("pools.size") ? ReadPools(archive, nodes) : null,
        };
    }

    private static Pools ReadPools(Archive archive, int nodes)
    {
        var pools = new Pools(archive.GetOne<int>("pools.size"), archive.Get<int>("pools.nodes", nodes));
        bool areNumbered = pools.OfNode.All(pool => pool >= 0 && pool < pools.Members.Length);
        Archive.Expect(pools.Size >= 1 && areNumbered, "its pools do not fit its nodes");
        return pools;
    }

    private static int[] ReadOutliers(Archive archive, int nodes)
    {
        int[] outliers = archive.Has("outliers") ? archive.Get<int>("outliers") : [];
        Archive.Expect(outliers.All(node => node >= 0 && node < nodes), "its outliers are not among its nodes");
        return outliers;
    }

    private static void WritePreset(Archive archive, IFittedPreset preset)
    {
        switch (preset)
        {
            case FittedPaper paper:
                PaperSections.Write(archive, paper);
                break;
            case FittedAuto auto:
                AutoSections.Write(archive, auto);
                break;
            default:
                throw new UnreachableException($"The format has no sections for {preset.GetType().Name}.");
        }
    }

    private static IFittedPreset ReadPreset(
        Archive archive,
        FitOptions options,
        int nodes,
        Preprocessor preprocessor
    ) =>
        options.Preset == Preset.Paper
            ? PaperSections.Read(archive, options, nodes, preprocessor.Kept.Length)
            : AutoSections.Read(archive, options, nodes, preprocessor);
}
