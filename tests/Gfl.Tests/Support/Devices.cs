using Gfl.Kernels.Backends;
using Gfl.Ptx;

namespace Gfl.Tests;

/// <summary>One back end of each kind for a test class, opened on first use.</summary>
public sealed class Devices : IDisposable
{
    public static readonly string[] All = ["cpu128", "cpu256", "cpu512", "oracle", "ptx", "cuda"];

    private readonly Dictionary<string, Backend> opened = [];

    internal Backend this[string name] =>
        opened.TryGetValue(name, out var backend) ? backend : opened[name] = Open(name);

    public void Dispose() => opened.Values.ToList().ForEach(backend => backend.Dispose());

    internal static Backend Open(string name) =>
        name switch
        {
            "cpu" => new CpuBackend(2, CpuBackend.WidestVectorBits),
            "cpu128" => new CpuBackend(2, 128),
            "cpu256" => new CpuBackend(2, 256),
            "cpu512" => new CpuBackend(2, 512),
            "oracle" => AcceleratorBackend.OpenOracle(),
            "ptx" => new PtxBackend(),
            "cuda" => AcceleratorBackend.TryOpenCuda(out var reason) ?? throw new SkipException($"No GPU: {reason}"),
            _ => throw new ArgumentException(name),
        };
}
