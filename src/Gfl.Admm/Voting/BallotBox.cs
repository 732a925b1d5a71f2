using System.Runtime.Intrinsics;
using Gfl.Admm.Clusters;
using Gfl.Admm.Numerics;
using Gfl.Kernels;
using Gfl.Kernels.Backends;
using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Voting;

/// <summary>A panel's ballots on a device, with a candidate for the consensus that starts as each of them.</summary>
internal sealed class BallotBox
{
    private readonly Backend backend;
    private readonly Panel panel;
    private readonly BallotTable table;

    /// <inheritdoc cref="BallotTable.Places"/>
    private readonly int[] places;

    /// <summary>[candidate][node].</summary>
    private readonly DeviceArray<int> candidates;

    public BallotBox(Arena arena, Panel panel)
    {
        backend = arena.Backend;
        this.panel = panel;
        int nodes = panel.Ballots[0].Labels.Length;
        int ballots = Sizes.RoundUp(panel.Ballots.Length, BallotTable.BallotMultiple);
        places = PlacesOf(panel, ballots);

        float[] weights = new float[ballots];
        double pairsTogether = 0;
        candidates = arena.AllocateUnset<int>((long)panel.Ballots.Length * nodes);
        foreach ((int index, Ballot ballot) in panel.Ballots.Index())
        {
            weights[index] = (float)panel.Weights[index];
            pairsTogether +=
                panel.Weights[index] * Labels.Sizes(ballot.Labels, panel.K).Sum(size => (double)size * size);
            candidates.Write(ballot.Labels, offset: (long)index * nodes);
        }
        table = new BallotTable(
            nodes,
            ballots,
            panel.K,
            arena.Share(places),
            arena.Share(weights),
            (float)pairsTogether
        );
    }

    /// <summary>Improves some of the candidates, and returns how tight each is, and how well it agrees.</summary>
    public (double Tightness, double Agreement)[] Improve(int[] chosen, int tighteningSteps, int agreementSteps)
    {
        using var arena = new Arena(backend);
        DeviceArray<float> scores = arena.AllocateUnset<float>(2 * chosen.Length);
        CrewSpaces spaces = CrewSpaces.Allocate(arena, chosen.Length, ConsensusRuns.SpaceLength(table));
        View<int> starts = arena.Share(chosen);
        backend.Run(
            new ConsensusRuns(table, starts, chosen.Length, tighteningSteps, agreementSteps, candidates, scores, spaces)
        );
        return [.. scores.ToArray().Chunk(2).Select(pair => ((double)pair[0], (double)pair[1]))];
    }

    public int[] LabelsOf(int candidate)
    {
        int[] labels = new int[table.Nodes];
        candidates.Read(labels, offset: (long)candidate * table.Nodes);
        return labels;
    }

    /// <summary>
    /// [node][cluster]. A ballot's vote for a node is spread over the clusters as the nodes of that label are.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public FloatMatrix Shares(int[] labels)
    {
        float[] votes = VotesOfLabels(labels).Values;
        var shares = new FloatMatrix(table.Nodes, table.Width);
        for (int node = 0; node < table.Nodes; node++)
        {
            for (int column = 0; column < table.Width; column += Vector128<float>.Count)
            {
                Vector128<float> sum = default;
                foreach (int place in PlacesOf(node))
                {
                    sum += Vector128.Create(votes, place + column);
                }
                sum.CopyTo(shares[node][column..]);
            }
        }
        return shares.WithColumns(panel.K);
    }

    /// <summary>The ballots that only make up the number repeat the last.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static int[] PlacesOf(Panel panel, int ballots)
    {
        int width = SoftAssign.WidthFor(panel.K);
        int[] places = new int[panel.Ballots[0].Labels.Length * ballots];
        for (int ballot = 0; ballot < ballots; ballot++)
        {
            int[] labels = panel.Ballots[Math.Min(ballot, panel.Ballots.Length - 1)].Labels;
            for (int node = 0; node < labels.Length; node++)
            {
                places[(node * ballots) + ballot] = ((ballot * panel.K) + labels[node]) * width;
            }
        }
        return places;
    }

    private Span<int> PlacesOf(int node) => places.AsSpan(node * table.Ballots, table.Ballots);

    /// <summary>[ballot and label][cluster]: the ballot's weight, spread as the nodes of that label are.</summary>
    [MethodImpl(AggressiveOptimization)]
    private FloatMatrix VotesOfLabels(int[] labels)
    {
        var votes = new FloatMatrix(table.Ballots * panel.K, table.Width);
        for (int node = 0; node < labels.Length; node++)
        {
            foreach (int place in PlacesOf(node))
            {
                votes.Values[place + labels[node]]++;
            }
        }

        for (int row = 0; row < votes.Rows; row++)
        {
            double weight = panel.Weights.ElementAtOrDefault(row / panel.K);
            float labelSize = Math.Max(1, votes[row].ToArray().Sum());
            foreach (ref float vote in votes[row])
            {
                vote *= (float)weight / labelSize;
            }
        }
        return votes;
    }
}
