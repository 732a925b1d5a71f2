namespace Gfl.Admm.Auto;

/// <summary>
/// point = scale[batch] mean[cluster] + shift[batch] + noise, for given clusters. Means, shifts and noise are Gaussian
/// around 0 and scales around 1, with variances that are learned by EM. So an effect is shrunk by how little the
/// batches are seen to differ.
/// </summary>
internal sealed class BatchModel
{
    private const int Steps = 10;

    /// <summary>Of a feature's variance. It keeps a variance from sticking at 0.</summary>
    private const double MinVarianceShare = 1e-4;

    private readonly BatchPoints points;
    private readonly int[] batches;

    private readonly Term[] terms;
    private readonly double[] scales;
    private readonly double[] scalePrecisions;
    private double scaleVariance = 1;

    public BatchModel(BatchPoints points, int[] clusters, BatchEffects start)
    {
        this.points = points;

        Clusters = clusters;
        batches = points.Index.OfNode;
        scales = Array.ConvertAll(start.Scales, scale => (double)scale);
        scalePrecisions = new double[scales.Length];
        terms = [.. Enumerable.Range(0, points.Values.Columns).Select(feature => new Term(this, feature, start))];
        for (int step = 0; step < Steps; step++)
        {
            Array.ForEach(terms, term => term.Update());
            UpdateScales();
        }

        Evidence = terms.Sum(term => term.Evidence()) + ScaleEvidence() + LabelEvidence();
    }

    public int[] Clusters { get; }

    /// <summary>The log of the marginal likelihood, by Laplace's approximation.</summary>
    public double Evidence { get; }

    public BatchEffects Effects =>
        new(
            points.Index,
            Table(scales.Length, term => term.Shifts.Values),
            Array.ConvertAll(scales, scale => (float)scale)
        );

    /// <summary>[cluster][feature].</summary>
    public FloatMatrix Means => Table(Clusters.Max() + 1, term => term.Means.Values);

    private FloatMatrix Table(int rows, Func<Term, double[]> column) =>
        DoubleMatrix.Of(rows, terms.Length, (row, feature) => column(terms[feature])[row]).ToFloats();

    private void UpdateScales()
    {
        double[] products = new double[scales.Length];
        Array.Clear(scalePrecisions);
        foreach (Term term in terms)
        {
            term.AddScaleSums(products, scalePrecisions);
        }

        double squares = 0;
        for (int batch = 0; batch < scales.Length; batch++)
        {
            double precision = scalePrecisions[batch] + (1 / scaleVariance);
            double ofMeans = (products[batch] + (1 / scaleVariance)) / precision;

            // A stronger stain widens the noise too. Stronger means alone are biology, and wider noise alone is depth.
            double ofNoise = points.Spreads[batch];
            scales[batch] = Math.Clamp(ofMeans, Math.Min(1, ofNoise), Math.Max(1, ofNoise));
            squares += Math.Pow(scales[batch] - 1, 2) + (1 / precision);
        }

        scaleVariance = squares / scales.Length;
    }

    private double ScaleEvidence() =>
        scales.Zip(scalePrecisions, (scale, precision) => LogOccamFactor(scale - 1, precision, scaleVariance)).Sum();

    private double LabelEvidence() =>
        Clusters.CountBy(cluster => cluster).Sum(size => size.Value * Math.Log((double)size.Value / Clusters.Length));

    /// <summary>What a parameter costs, given the data's precision and its prior's variance.</summary>
    private static double LogOccamFactor(double value, double precision, double variance) =>
        -((value * value / variance) + Math.Log(1 + (precision * variance))) / 2;

    /// <summary>The model of one feature.</summary>
    private sealed class Term
    {
        private readonly BatchModel model;
        private readonly double[] values;
        private readonly double minVariance;
        private double noise;

        public Term(BatchModel model, int feature, BatchEffects start)
        {
            this.model = model;
            values =
            [
                .. Enumerable
                    .Range(0, model.batches.Length)
                    .Select(point => (double)model.points.Values[point][feature]),
            ];
            double variance = values.Average(value => value * value) + 1e-30;
            minVariance = MinVarianceShare * variance;
            noise = minVariance;
            Means = new RandomEffect(new double[model.Clusters.Max() + 1], variance);
            Shifts = new RandomEffect(
                [.. start.Index.Names.Select((_, batch) => (double)start.Shifts[batch][feature])],
                variance
            );
        }

        public RandomEffect Means { get; }

        public RandomEffect Shifts { get; }

        [MethodImpl(AggressiveOptimization)]
        public void Update()
        {
            Means.Clear();
            for (int point = 0; point < values.Length; point++)
            {
                Means.Observe(model.Clusters[point], values[point] - ShiftOf(point), ScaleOf(point), NoiseOf(point));
            }

            double usedByMeans = Means.Solve(minVariance);
            Shifts.Clear();
            for (int point = 0; point < values.Length; point++)
            {
                Shifts.Observe(
                    model.batches[point],
                    values[point] - (ScaleOf(point) * MeanOf(point)),
                    1,
                    NoiseOf(point)
                );
            }

            double usedByShifts = Shifts.Solve(minVariance);
            noise = minVariance + (SquaredErrors() / Math.Max(1, values.Length - usedByMeans - usedByShifts));
        }

        [MethodImpl(AggressiveOptimization)]
        public void AddScaleSums(double[] products, double[] precisions)
        {
            for (int point = 0; point < values.Length; point++)
            {
                products[model.batches[point]] += MeanOf(point) * (values[point] - ShiftOf(point)) / NoiseOf(point);
                precisions[model.batches[point]] += Means.ExpectedSquare(model.Clusters[point]) / NoiseOf(point);
            }
        }

        public double Evidence() =>
            Means.Evidence()
            + Shifts.Evidence()
            - (((values.Length * Math.Log(noise)) + (SquaredErrors() / noise)) / 2);

        [MethodImpl(AggressiveOptimization)]
        private double SquaredErrors()
        {
            double squares = 0;
            for (int point = 0; point < values.Length; point++)
            {
                double error = values[point] - (ScaleOf(point) * MeanOf(point)) - ShiftOf(point);
                squares += error * error / model.points.NoiseFactors[point];
            }

            return squares;
        }

        private double NoiseOf(int point) => noise * model.points.NoiseFactors[point];

        private double MeanOf(int point) => Means.Values[model.Clusters[point]];

        private double ShiftOf(int point) => Shifts.Values[model.batches[point]];

        private double ScaleOf(int point) => model.scales[model.batches[point]];
    }

    /// <summary>A value for each group, all drawn from one Gaussian around 0.</summary>
    private sealed class RandomEffect(double[] values, double variance)
    {
        private readonly double[] products = new double[values.Length];
        private readonly double[] precisions = new double[values.Length];

        public double[] Values => values;

        public double ExpectedSquare(int group) => (values[group] * values[group]) + (1 / Precision(group));

        public void Clear()
        {
            Array.Clear(products);
            Array.Clear(precisions);
        }

        /// <summary>Takes in that seen = factor value + noise.</summary>
        public void Observe(int group, double seen, double factor, double noise)
        {
            products[group] += factor * seen / noise;
            precisions[group] += factor * factor / noise;
        }

        /// <summary>Updates the values and their variance, and returns the degrees of freedom that they use.</summary>
        [MethodImpl(AggressiveOptimization)]
        public double Solve(double minVariance)
        {
            double squares = 0;
            double used = 0;
            for (int group = 0; group < values.Length; group++)
            {
                values[group] = products[group] / Precision(group);
                squares += ExpectedSquare(group);
                used += precisions[group] / Precision(group);
            }

            variance = minVariance + (squares / values.Length);
            return used;
        }

        public double Evidence() =>
            values.Zip(precisions, (value, precision) => LogOccamFactor(value, precision, variance)).Sum();

        private double Precision(int group) => precisions[group] + (1 / variance);
    }
}
