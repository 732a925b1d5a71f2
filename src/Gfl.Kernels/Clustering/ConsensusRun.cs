using Gfl.Kernels.Backends;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Clustering;

/// <summary>Brings one clustering closer to the ballots, by one crew.</summary>
internal readonly unsafe struct ConsensusRun<T, TCrew>(BallotTable table, Tally<T, TCrew> tally, View<int> labels)
    where T : unmanaged, ILanes<T>
    where TCrew : struct, ICrew
{
    /// <summary>
    /// k-means on the nodes' labels, one-hot and weighted, for as long as its tightness rises. It returns the last,
    /// and leaves the labels counted.
    /// </summary>
    public float Tighten(int mostSteps)
    {
        tally.Count(labels);
        float tightness = Tightness();
        bool rises = true;
        for (int step = 0; step < mostSteps && rises; step++)
        {
            // |x - c|^2 = |x|^2 - 2 (x c - |c|^2 / 2).
            for (int cluster = TCrew.Member; cluster < table.Clusters; cluster += TCrew.Size)
            {
                float scale = 1 / Math.Max(1, tally.Sizes[cluster]);
                tally.Scales[cluster] = scale;
                tally.Offsets[cluster] = -tally.PairsKept[cluster] * scale * scale / 2;
            }
            tally.Choose(labels);
            tally.Count(labels);

            float next = Tightness();
            rises = next > (1 + ConsensusRuns.LeastRise) * tightness;
            tightness = next;
        }
        return tightness;
    }

    /// <summary>Then moves nodes while the adjusted Rand index with the ballots rises, and returns it.</summary>
    public float RaiseAgreement(int mostSteps)
    {
        for (int cluster = TCrew.Member; cluster < table.Clusters; cluster += TCrew.Size)
        {
            tally.FirstSizes[cluster] = tally.Sizes[cluster];
        }

        float best = RandIndex();
        bool rises = true;
        for (int step = 0; step < mostSteps && rises; step++)
        {
            Propose(best);
            float next = RandIndex();
            rises = next > (1 + ConsensusRuns.LeastRise) * best && Withered() == 0;
            best = rises ? next : best;
            int accepted = rises ? table.Nodes : 0;
            for (int node = TCrew.Member; node < accepted; node += TCrew.Size)
            {
                labels[node] = tally.Proposal[node];
            }
        }
        return best;
    }

    /// <summary>Joining two nodes raises the index if more than a certain share of the ballots join them.</summary>
    private void Propose(float index)
    {
        float byChance = ShareTogether();
        float breakEven = byChance + (index * (0.5f - byChance));
        for (int cluster = TCrew.Member; cluster < table.Clusters; cluster += TCrew.Size)
        {
            tally.Scales[cluster] = 1;
            tally.Offsets[cluster] = -breakEven * tally.Sizes[cluster];
        }
        tally.Choose(tally.Proposal);
        tally.Count(tally.Proposal);
    }

    private float ShareTogether() => table.PairsTogether / table.Nodes / table.Nodes;

    private float Tightness()
    {
        float tightness = 0;
        for (int cluster = 0; cluster < table.Clusters; cluster++)
        {
            tightness += tally.PairsKept[cluster] / Math.Max(1, tally.Sizes[cluster]);
        }
        return tightness;
    }

    /// <summary>From the ballots' mean counts of pairs.</summary>
    private float RandIndex()
    {
        float ownPairs = 0;
        float pairsKept = 0;
        for (int cluster = 0; cluster < table.Clusters; cluster++)
        {
            ownPairs += tally.Sizes[cluster] * tally.Sizes[cluster];
            pairsKept += tally.PairsKept[cluster];
        }

        float byChance = ownPairs * ShareTogether();
        float room = ((ownPairs + table.PairsTogether) / 2) - byChance;
        return room > 0 ? (pairsKept - byChance) / room : 1f;
    }

    /// <summary>How many clusters have lost too much.</summary>
    private int Withered()
    {
        int count = 0;
        for (int cluster = 0; cluster < table.Clusters; cluster++)
        {
            if (tally.Sizes[cluster] < ConsensusRuns.LeastShareKept * tally.FirstSizes[cluster])
            {
                count++;
            }
        }
        return count;
    }
}
