using Gfl.Admm.Batches;
using Gfl.Admm.Numerics;

namespace Gfl.Admm.Storage;

/// <summary>The batches of a model, their shifts, and the domains that new batches are aligned with.</summary>
internal static class BatchSections
{
    private const string Names = "batches.names";

    public static void Write(Archive archive, BatchShifts batches)
    {
        archive.PutText(Names, batches.Index.Names);
        archive.Put("batches.nodes", batches.Index.OfNode);
        archive.Put("batches.shifts", batches.Shifts.Values);
        archive.Put("batches.domains", [.. batches.Atlas.Domains.SelectMany(domain => domain.Mean)]);
        archive.Put("batches.sizes", Array.ConvertAll(batches.Atlas.Domains, domain => domain.Size));
    }

    /// <summary>Null if the model has none.</summary>
    public static BatchShifts? Read(Archive archive, int nodes, int features)
    {
        if (!archive.Has(Names))
        {
            return null;
        }

        var index = new BatchIndex(archive.GetText(Names), archive.Get<int>("batches.nodes", nodes));
        double[] sizes = archive.Get<double>("batches.sizes");
        bool batchesFit = index.OfNode.All(batch => batch >= 0 && batch < index.Count);
        bool domainsFit = sizes.Length is >= 1 and <= Atlas.MostDomains && sizes.All(size => size > 0);
        Archive.Expect(batchesFit && domainsFit, "its batches do not fit its nodes");

        DoubleMatrix means = archive.GetDoubleMatrix("batches.domains", sizes.Length, features);
        Domain[] domains = [.. sizes.Select((size, domain) => new Domain(means.Row(domain).ToArray(), size))];
        return new BatchShifts(
            index,
            archive.GetFloatMatrix("batches.shifts", index.Count, features),
            new Atlas(domains)
        );
    }
}
