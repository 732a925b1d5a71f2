using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>Brings one clustering closer to the ensemble.</summary>
internal readonly unsafe struct ConsensusRun<T>(
    EnsembleTable table,
    Contingency<T> contingency,
    View<int> labels,
    View<int> cancelled
)
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// k-means on the nodes' labels, one-hot and weighted, for as long as its tightness rises. It returns the last,
    /// and leaves the labels counted.
    /// </summary>
    public float Tighten(int maxSteps)
    {
        contingency.Count(labels);
        float tightness = Tightness();
        bool rises = true;
        for (int step = 0; step < maxSteps && rises && cancelled[0] == 0; step++)
        {
            // |x - c|^2 = |x|^2 - 2 (x c - |c|^2 / 2).
            for (int cluster = 0; cluster < table.Clusters; cluster++)
            {
                float scale = 1 / Math.Max(1, contingency.Sizes[cluster]);
                contingency.Scales[cluster] = scale;
                contingency.Offsets[cluster] = -contingency.PairsKept[cluster] * scale * scale / 2;
            }
            contingency.Choose(labels);
            contingency.Count(labels);

            float next = Tightness();
            rises = next > (1 + ConsensusRuns.MinRise) * tightness;
            tightness = next;
        }
        return tightness;
    }

    /// <summary>Then moves nodes while the adjusted Rand index with the ensemble rises, and returns it.</summary>
    public float RaiseAgreement(int maxSteps)
    {
        for (int cluster = 0; cluster < table.Clusters; cluster++)
        {
            contingency.FirstSizes[cluster] = contingency.Sizes[cluster];
        }

        float best = RandIndex();
        bool rises = true;
        for (int step = 0; step < maxSteps && rises && cancelled[0] == 0; step++)
        {
            Propose(best);
            float next = RandIndex();
            rises = next > (1 + ConsensusRuns.MinRise) * best && !HasEmptied();
            if (rises)
            {
                best = next;
                contingency.CopyLabels(contingency.Proposal, labels);
            }
        }
        return best;
    }

    /// <summary>
    /// Joining two nodes raises the index if more than a certain share of the base clusterings join them.
    /// </summary>
    private void Propose(float index)
    {
        float byChance = ShareTogether();
        float breakEven = byChance + (index * (0.5f - byChance));
        for (int cluster = 0; cluster < table.Clusters; cluster++)
        {
            contingency.Scales[cluster] = 1;
            contingency.Offsets[cluster] = -breakEven * contingency.Sizes[cluster];
        }
        contingency.Choose(contingency.Proposal);
        contingency.Count(contingency.Proposal);
    }

    private float ShareTogether() => table.PairsTogether / table.Nodes / table.Nodes;

    private float Tightness()
    {
        float tightness = 0;
        for (int cluster = 0; cluster < table.Clusters; cluster++)
        {
            tightness += contingency.PairsKept[cluster] / Math.Max(1, contingency.Sizes[cluster]);
        }
        return tightness;
    }

    /// <summary>From the base clusterings' mean counts of pairs.</summary>
    private float RandIndex()
    {
        float ownPairs = 0;
        float pairsKept = 0;
        for (int cluster = 0; cluster < table.Clusters; cluster++)
        {
            ownPairs += contingency.Sizes[cluster] * contingency.Sizes[cluster];
            pairsKept += contingency.PairsKept[cluster];
        }

        float byChance = ownPairs * ShareTogether();
        float room = ((ownPairs + table.PairsTogether) / 2) - byChance;
        return room > 0 ? (pairsKept - byChance) / room : 1f;
    }

    /// <summary>Whether any cluster has lost too much.</summary>
    private bool HasEmptied()
    {
        for (int cluster = 0; cluster < table.Clusters; cluster++)
        {
            if (contingency.Sizes[cluster] < ConsensusRuns.MinShareKept * contingency.FirstSizes[cluster])
            {
                return true;
            }
        }
        return false;
    }
}
