using System.Reflection;
using Gfl.Kernels.Backends;
using ILGPU;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;

namespace Gfl.Kernels.Catalog;

/// <summary>Compiles kernels to PTX, which needs no driver.</summary>
internal sealed class PtxCompiler : IDisposable
{
    private readonly Context context = Context.Create(builder => GpuBackend.Configure(builder));
    private readonly PTXBackend backend;

    public PtxCompiler() =>
        backend = new PTXBackend(context, CudaArchitecture.SM_80, CudaInstructionSet.ISA_80, nvvmAPI: null!);

    /// <summary>Lays out a kernel's arguments as a launch on a GPU does.</summary>
    public PTXArgumentMapper ArgumentMapper => backend.ArgumentMapper;

    public PTXCompiledKernel Compile(Type kernel)
    {
        MethodInfo genericEntry = typeof(GpuBackend).GetMethod(nameof(GpuBackend.Entry))!;
        var entry = EntryPointDescription.FromExplicitlyGroupedKernel(genericEntry.MakeGenericMethod(kernel));
        return (PTXCompiledKernel)backend.Compile(entry, KernelSpecialization.Empty);
    }

    public void Dispose()
    {
        backend.Dispose();
        context.Dispose();
    }
}
