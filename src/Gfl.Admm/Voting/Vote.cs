using Gfl.Kernels.Backends;

namespace Gfl.Admm.Voting;

/// <summary>
/// The clustering that agrees best with a whole panel. k-means on the nodes' labels, one-hot and weighted, finds the
/// groups that stay together. It prefers equal sizes, so nodes then move while the adjusted Rand index with the ballots
/// rises (Fritsch and Ickstadt, 2009).
/// </summary>
internal sealed class Vote(Tally tally)
{
    /// <summary>Every ballot is a start, and a few steps show which are worth finishing.</summary>
    private const int TrialSteps = 2;
    private const int Finalists = 8;
    private const int MostSteps = 20;

    /// <summary>As a share of the score. Below it, only a few nodes on borders are still moving.</summary>
    private const double LeastRise = 5e-4;

    /// <summary>
    /// The index would empty a cluster that the ballots dispute, but k clusters are wanted, so each keeps this share.
    /// </summary>
    private const double LeastShareKept = 0.2;

    public static Consensus Count(Backend backend, Judge judge, Panel panel)
    {
        using var arena = new Arena(backend);
        var tally = new Tally(arena, panel);
        int[] voted = new Vote(tally).Winner(panel.Ballots);

        // A vote counts nodes, so a light minority that halves a large cluster can outweigh a small, real one.
        double shortfall = panel.Best.SharedGain - judge.Score([voted], panel.K)[0].SharedGain;
        int[] winner = shortfall > panel.Temperature ? panel.Best.Labels : voted;
        int[] labels = EmptyClusters.Fill(winner, panel.K, judge.Nodes.Views[0].Priors);
        return new Consensus(labels, tally.Shares(labels));
    }

    private int[] Winner(Ballot[] ballots)
    {
        Outcome[] trials = Tighten(ballots.Select(ballot => ballot.Labels), TrialSteps);
        IEnumerable<Outcome> promising = trials.OrderByDescending(trial => trial.Score).Take(Finalists);
        Outcome[] finalists = Tighten(promising.Select(trial => trial.Labels), MostSteps);
        return finalists.Select(finalist => RaiseAgreement(finalist.Labels)).MaxBy(final => final.Score)!.Labels;
    }

    /// <summary>k-means from each start, for as long as its tightness rises.</summary>
    private Outcome[] Tighten(IEnumerable<int[]> starts, int mostSteps)
    {
        Outcome[] outcomes = [.. starts.Select(labels => new Outcome(labels, Score: 0))];
        List<int> rising = [.. Enumerable.Range(0, outcomes.Length)];
        for (int step = 0; step < mostSteps; step++)
        {
            rising = [.. rising.Chunk(tally.ClusteringsAtOnce).SelectMany(group => Step(outcomes, group))];
        }

        return outcomes;
    }

    /// <summary>Replaces a group of the outcomes with their next, and returns those that rose.</summary>
    private List<int> Step(Outcome[] outcomes, int[] group)
    {
        List<int> rose = [];
        Company[] companies = tally.CompaniesOf(Array.ConvertAll(group, index => outcomes[index].Labels));
        foreach ((int index, Company company) in group.Zip(companies))
        {
            if (company.Tightness > (1 + LeastRise) * outcomes[index].Score)
            {
                rose.Add(index);
            }

            outcomes[index] = new Outcome(company.NearestCentres(), company.Tightness);
        }

        return rose;
    }

    private Outcome RaiseAgreement(int[] labels)
    {
        Company company = tally.CompaniesOf([labels])[0];
        int[] firstSizes = company.Sizes;
        var best = new Outcome(labels, RandIndex(company));
        for (int step = 0; step < MostSteps; step++)
        {
            labels = company.MostCompanions(BreakEven(best.Score, labels.Length));
            company = tally.CompaniesOf([labels])[0];
            var next = new Outcome(labels, RandIndex(company));
            bool withers = company.Sizes.Zip(firstSizes).Any(size => size.First < LeastShareKept * size.Second);
            if (withers || next.Score <= (1 + LeastRise) * best.Score)
            {
                break;
            }

            best = next;
        }

        return best;
    }

    /// <summary>The adjusted Rand index of a clustering with the ballots, from their mean counts of pairs.</summary>
    private double RandIndex(Company company)
    {
        double allPairs = Tally.Pairs([company.Nodes]);
        double ownPairs = Tally.Pairs(company.Sizes);
        double byChance = ownPairs * tally.PairsTogether / allPairs;
        double room = ((ownPairs + tally.PairsTogether) / 2) - byChance;
        return room > 0 ? (company.PairsKept.Sum() - byChance) / room : 1;
    }

    /// <summary>Joining two nodes raises the index if more than this share of the ballots join them.</summary>
    private double BreakEven(double index, int nodes)
    {
        double byChance = tally.PairsTogether / Tally.Pairs([nodes]);
        return byChance + (index * (0.5 - byChance));
    }

    private sealed record Outcome(int[] Labels, double Score);
}
