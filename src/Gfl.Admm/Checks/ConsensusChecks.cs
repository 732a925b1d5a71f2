using Gfl.Admm.Auto;
using Gfl.Kernels.Clustering;
using static Gfl.Admm.Checks.CheckCase;

namespace Gfl.Admm.Checks;

/// <summary>The search for a consensus, against the same steps on the table of all pairs of nodes.</summary>
internal sealed class ConsensusChecks
{
    private const int Clusters = 5;
    private const int Steps = 2;

    private readonly CheckCase test;
    private readonly int nodes;
    private readonly Ensemble ensemble;

    /// <summary>[node][node]: the weight of the base clusterings that put the two together.</summary>
    private readonly double[][] together;

    public ConsensusChecks(CheckCase test)
    {
        this.test = test;
        nodes = test.Shape.Nodes + 70;
        double[] odds = Array.ConvertAll(test.NormalRow(length: 3 + (test.Shape.Latent % 4), scale: 0.3), Math.Exp);
        double[] weights = Array.ConvertAll(odds, weight => weight / odds.Sum());

        // Kinds of unequal size, with a third of each base clustering's labels drawn at random.
        int Label(int node) => test.Below(3) == 0 ? test.Below(Clusters) : node * node * Clusters / (nodes * nodes);
        BaseClustering[] clusterings = Times(weights.Length, _ => new BaseClustering(
            Times(nodes, Label),
            SharedGain: 0
        ));
        ensemble = new Ensemble(Clusters, clusterings, weights, Autocorrelation: 0);
        together = Tabulate(nodes, nodes, (a, b) =>
            clusterings
                .Zip(weights, (clustering, weight) => clustering.Labels[a] == clustering.Labels[b] ? weight : 0)
                .Sum()
        );
    }

    public IEnumerable<Comparison> Runs()
    {
        var search = new ConsensusSearch(test.Arena, ensemble);
        (double tightness, _) = search.Improve([2, 0], tighteningSteps: 1, agreementSteps: 0)[0];
        (_, double agreement) = search.Improve([1], tighteningSteps: 0, Steps)[0];

        int[] start = ensemble.Clusterings[2].Labels;
        int[] tightened = Best(
            (node, c) => (Companions(start, node, c) - (PairsKept(start, c) / Size(start, c) / 2)) / Size(start, c)
        );
        double expectedTightness = Enumerable.Range(0, Clusters).Sum(c => PairsKept(tightened, c) / Size(tightened, c));
        int[] raised = RaiseAgreement(ensemble.Clusterings[1].Labels);
        return
        [
            Comparison.Of(
                "consensus scores",
                [expectedTightness / nodes, RandIndex(raised)],
                [tightness / nodes, agreement]
            ),
            Comparison.Of(
                "consensus labels",
                Doubles([.. tightened, .. raised]),
                Doubles([.. search.LabelsOf(2), .. search.LabelsOf(1)])
            ),
        ];
    }

    private static double Size(int[] labels, int cluster) => Math.Max(1, labels.Count(label => label == cluster));

    private int[] RaiseAgreement(int[] start)
    {
        int[] best = start;
        double byChance = Flat(together).Average();
        for (int step = 0; step < Steps; step++)
        {
            int[] labels = best;
            double breakEven = byChance + (RandIndex(labels) * (0.5 - byChance));
            int[] next = Best(
                (node, c) => Companions(labels, node, c) - (breakEven * labels.Count(label => label == c))
            );
            bool withers = Labels
                .Sizes(next, Clusters)
                .Zip(Labels.Sizes(start, Clusters))
                .Any(size => size.First < ConsensusRuns.MinShareKept * size.Second);
            if (withers || RandIndex(next) <= (1 + ConsensusRuns.MinRise) * RandIndex(labels))
            {
                break;
            }
            best = next;
        }
        return best;
    }

    private double RandIndex(int[] labels)
    {
        double ownPairs = Labels.Sizes(labels).Sum(size => (double)size * size);
        double byChance = ownPairs * Flat(together).Average();
        double pairsKept = Enumerable.Range(0, Clusters).Sum(cluster => PairsKept(labels, cluster));
        return (pairsKept - byChance) / (((ownPairs + Flat(together).Sum()) / 2) - byChance);
    }

    private double Companions(int[] labels, int node, int cluster) =>
        together[node].Where((_, other) => labels[other] == cluster).Sum();

    private double PairsKept(int[] labels, int cluster) =>
        Enumerable
            .Range(0, nodes)
            .Where(node => labels[node] == cluster)
            .Sum(node => Companions(labels, node, cluster));

    private int[] Best(Func<int, int, double> score) =>
        Times(nodes, node => Enumerable.Range(0, Clusters).MaxBy(cluster => score(node, cluster)));
}
