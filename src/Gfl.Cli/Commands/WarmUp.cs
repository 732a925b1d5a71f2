namespace Gfl.Cli.Commands;

/// <summary>
/// A tiny default fit on a spare thread while the files are read. The SIMD code cannot be precompiled, since its width
/// depends on the processor, and this way the real fit finds it compiled.
/// </summary>
internal static class WarmUp
{
    private const int Nodes = 144;

    /// <summary>Enough for the usual latent dimension, whose kernels are the ones wanted.</summary>
    private const int Attributes = 24;

    private static readonly Lazy<Task> Run = new(() => Task.Run(Fit));

    /// <summary>At most once in a process. Nothing waits for it, and its result and any failure are dropped.</summary>
    public static void Start() => _ = Run.Value;

    private static void Fit()
    {
        using var engine = new Engine(Device.Cpu, threads: 1);
        var grid = Simulation.Draw(Scenario.Grid, Nodes, features: Attributes);
        _ = engine.Fit(grid.Graph, grid.Attributes, new FitOptions()).Levels;
    }
}
