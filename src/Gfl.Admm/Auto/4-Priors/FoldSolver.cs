namespace Gfl.Admm.Auto;

/// <summary>
/// The priors of hidden nodes. Each fold is a problem of its own, or another fold's priors would leak its nodes.
/// </summary>
internal sealed class FoldSolver
{
    private readonly PriorSolver solver;

    /// <summary>The row of the solver's priors for each of <see cref="Hidden"/>.</summary>
    private readonly int[] rows;

    public FoldSolver(Arena arena, GraphRoutes routes, NodeEvidence evidence, int[][] folds)
    {
        solver = new PriorSolver(arena, routes, evidence.Latent, folds.Length);
        solver.SetEvidence(evidence);
        Hidden = [.. folds.SelectMany(fold => fold)];
        List<int> places = [];
        for (int fold = 0; fold < folds.Length; fold++)
        {
            solver.Observe(evidence.Hiding(folds[fold]).Observed, problem: fold);
            places.AddRange(Array.ConvertAll(folds[fold], node => (fold * evidence.Observed.Length) + node));
        }
        rows = [.. places];
    }

    /// <summary>The nodes of one fold after another.</summary>
    public int[] Hidden { get; }

    /// <summary>
    /// The folds that share a solver. A remote device takes all in each launch, and a CPU thread keeps one in its
    /// cache.
    /// </summary>
    public static int[][][] Groups(Backend backend, int[][] folds) =>
        [.. folds.Chunk(backend.IsRemote ? Math.Max(1, folds.Length) : 1)];

    /// <summary>A row for each of <see cref="Hidden"/>. It starts where the last solve ended.</summary>
    public FloatMatrix Priors(Penalty penalty) => solver.SolveRoughly(penalty).Select(rows);
}
