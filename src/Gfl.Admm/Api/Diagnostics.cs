using Gfl.Admm.Checks;
using Gfl.Admm.Fitting;
using Gfl.Kernels.Catalog;

namespace Gfl.Admm;

/// <summary>Ways to see that the kernels are right on a given machine.</summary>
public static class Diagnostics
{
    private static readonly CheckShape[] Shapes =
    [
        new CheckShape(Nodes: 5, Samples: 47, Latent: 3, Hidden1: 32, Hidden2: 32, Outputs: 20),
        new CheckShape(Nodes: 3, Samples: 9, Latent: 13, Hidden1: 50, Hidden2: 64, Outputs: 7),
    ];

    /// <summary>
    /// Runs every kernel on an engine's device and compares it with a plain double-precision reference.
    /// </summary>
    /// <param name="engine">Not in use by a fit. One that chooses its device takes the CPU for work so small.</param>
    /// <returns>For each output, its worst result over a few shapes.</returns>
    public static IReadOnlyList<Comparison> CheckKernels(Engine engine) =>
        engine
            .Use(
                demand: default,
                Shards.Single,
                backend => KernelChecks.RunAll(backend, Shapes),
                CancellationToken.None
            )
            .Result;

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
