using Gfl.Admm.Checks;
using Gfl.Kernels.Catalog;

namespace Gfl.Admm;

/// <summary>Ways to see that the kernels are right on a given machine.</summary>
public static class Diagnostics
{
    private static readonly CheckShape[] Shapes = [new(5, 47, 3, 32, 32, 20), new(3, 9, 13, 50, 64, 7)];

    /// <summary>Runs every kernel on an engine's device and compares it with a plain double-precision reference.</summary>
    /// <param name="engine">Not in use by a fit.</param>
    /// <returns>For each output, its worst result over a few shapes.</returns>
    public static IReadOnlyList<Comparison> CheckKernels(Engine engine) =>
        engine.Use(
            () =>
                KernelChecks
                    .All.Keys.SelectMany(check =>
                        Shapes.SelectMany(shape => KernelChecks.Run(engine.Backend, check, shape))
                    )
                    .GroupBy(
                        comparison => comparison.Name,
                        (name, results) =>
                            new Comparison(name, results.Select(result => result.Error).Aggregate(Math.Max))
                    )
                    .ToList(),
            CancellationToken.None
        );

    /// <summary>Compiles every CUDA kernel for sm_80, one at a time. It needs no GPU.</summary>
    public static IEnumerable<(string Kernel, string Ptx)> CompilePtx()
    {
        using var compiler = new PtxCompiler();
        foreach (Type kernel in KernelCatalog.Kernels)
        {
            yield return (KernelCatalog.NameOf(kernel), compiler.Compile(kernel).PTXAssembly);
        }
    }
}
