using Gfl.Admm.Numerics;

namespace Gfl.Admm.Batches;

/// <summary>
/// The domains of the batches that are aligned so far. A batch's shift is what brings its domains onto those that they
/// match. A domain without a match has no say, so it is not centred away.
/// </summary>
internal sealed record Atlas(Domain[] Domains)
{
    /// <summary>Bounds the time for many batches. Further domains join their nearest.</summary>
    public const int MostDomains = 64;

    /// <summary>Two domains count as one within this share of the spread of all, in squared distance.</summary>
    private const double NearShare = 0.25;

    /// <summary>The matches that another start must add to beat the one that centres the batch.</summary>
    private const double ClearLead = 0.5;

    /// <summary>A pair whose squared distance is this many times the median's keeps a quarter of its weight.</summary>
    private const double FarInMedians = 3;

    private const int TrialSteps = 2;
    private const int Steps = 10;

    private double Near => (NearShare * Domain.Spread(Domains)) + double.Epsilon;

    /// <summary>The shift of each batch, and the atlas of them all. The most varied batch comes first.</summary>
    public static (Atlas Atlas, Alignment[] Alignments) Of(Domain[][] batches)
    {
        Domain[][] order = [.. batches.OrderByDescending(Domain.Spread)];
        var atlas = new Atlas([.. order[0].OrderByDescending(domain => domain.Size).Take(MostDomains)]);
        Dictionary<Domain[], Alignment> alignments = new()
        {
            [order[0]] = new Alignment(new double[order[0][0].Mean.Length], Matches: order[0].Length),
        };
        foreach (Domain[] batch in order.Skip(1))
        {
            alignments[batch] = atlas.Align(batch);
            atlas = atlas.With(batch.Select(domain => domain.Less(alignments[batch].Shift)));
        }

        return (atlas, Array.ConvertAll(batches, batch => alignments[batch]));
    }

    /// <summary>Any one pair can be made to match, so each is tried as a start, and the most matches win.</summary>
    public Alignment Align(Domain[] batch)
    {
        double near = Near;
        double[] centring = Vectors.Difference(Domain.Union(batch).Mean, Domain.Union(Domains).Mean);
        IEnumerable<double[]> starts = batch.SelectMany(own => Domains.Select(other => own.Less(other.Mean).Mean));
        double[] bestStart = starts.Select(start => Climb(batch, start, TrialSteps)).MaxBy(Matches)!;

        double[] fromCentre = Climb(batch, centring, Steps);
        double[] fromPair = Climb(batch, bestStart, Steps);
        double[] shift = Matches(fromPair) > Matches(fromCentre) + ClearLead ? fromPair : fromCentre;
        return new Alignment(Shrunk(batch, shift, centring), Matches(shift));

        double Matches(double[] tried) => Pairs(batch, tried).Sum(pair => Math.Exp(-pair.Squares / near));
    }

    private static double MedianSquares(Pair[] pairs) =>
        pairs.Select(pair => pair.Squares).Order().ElementAt((pairs.Length - 1) / 2);

    private static int Nearest(Domain[] domains, Domain domain) =>
        Enumerable.Range(0, domains.Length).MinBy(other => Vectors.SquaredDistance(domains[other].Mean, domain.Mean));

    private Atlas With(IEnumerable<Domain> aligned)
    {
        double near = Near;
        List<Domain> domains = [.. Domains];
        foreach (Domain domain in aligned)
        {
            int nearest = Nearest(Domains, domain);
            bool isNew = Vectors.SquaredDistance(Domains[nearest].Mean, domain.Mean) > near;
            if (isNew && domains.Count < MostDomains)
            {
                domains.Add(domain);
            }
            else
            {
                domains[nearest] = Domain.Union([domains[nearest], domain]);
            }
        }

        return new Atlas([.. domains]);
    }

    /// <summary>Each step pairs the domains, and takes the robust mean of the pairs' differences.</summary>
    private double[] Climb(Domain[] batch, double[] shift, int steps)
    {
        for (int step = 0; step < steps; step++)
        {
            Pair[] pairs = Pairs(batch, shift);
            double far = (FarInMedians * MedianSquares(pairs)) + double.Epsilon;
            shift = Domain.Union(Array.ConvertAll(pairs, pair => pair.Weighed(far))).Mean;
        }

        return shift;
    }

    /// <summary>
    /// Where the pairs disagree by as much as they differ from centring, centring is the steadier guess.
    /// </summary>
    private double[] Shrunk(Domain[] batch, double[] shift, double[] centring)
    {
        double error = MedianSquares(Pairs(batch, shift));
        double[] change = Vectors.Difference(shift, centring);
        double kept = Math.Max(0, 1 - (error / (Vectors.Dot(change, change) + double.Epsilon)));

        double[] shrunk = [.. centring];
        Vectors.AddScaled(shrunk, kept, change);
        return shrunk;
    }

    /// <summary>The domains that are each other's nearest under a shift. There is always one pair.</summary>
    private Pair[] Pairs(Domain[] batch, double[] shift)
    {
        Domain[] shifted = Array.ConvertAll(batch, domain => domain.Less(shift));
        List<Pair> pairs = [];
        for (int own = 0; own < batch.Length; own++)
        {
            Domain other = Domains[Nearest(Domains, shifted[own])];
            if (Nearest(shifted, other) == own)
            {
                pairs.Add(new Pair(batch[own], other, Vectors.SquaredDistance(shifted[own].Mean, other.Mean)));
            }
        }

        return [.. pairs];
    }

    private sealed record Pair(Domain Own, Domain Other, double Squares)
    {
        /// <summary>Their difference, with its precision as its size.</summary>
        public Domain Weighed(double far)
        {
            double precision = Own.Size * Other.Size / (Own.Size + Other.Size);
            return Own.Less(Other.Mean) with { Size = precision / Math.Pow(1 + (Squares / far), 2) };
        }
    }
}
