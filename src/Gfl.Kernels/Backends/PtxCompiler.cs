using System.Reflection;
using ILGPU;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;

namespace Gfl.Kernels.Backends;

/// <summary>
/// Compiles kernels to PTX, which needs no driver. It has a context of its own, so that a GPU runs the very code that
/// the tests execute, whoever opened the accelerator.
/// </summary>
internal sealed class PtxCompiler : IDisposable
{
    // O2 would add a pass that sinks values into the loops that use them, where they are then worked out on every turn.
    private readonly Context context = Context.Create(builder =>
        builder.Optimize(OptimizationLevel.O1).Inlining(InliningMode.Aggressive).EnableAlgorithms()
    );

    private readonly PTXBackend backend;

    public PtxCompiler()
        : this(CudaArchitecture.SM_80, CudaInstructionSet.ISA_80) { }

    public PtxCompiler(CudaArchitecture architecture, CudaInstructionSet instructionSet) =>
        backend = new PTXBackend(context, architecture, instructionSet, nvvmAPI: null!);

    /// <summary>Lays out a kernel's arguments as a launch on a GPU does.</summary>
    public PTXArgumentMapper ArgumentMapper => backend.ArgumentMapper;

    public PTXCompiledKernel Compile(Type kernel)
    {
        MethodInfo genericEntry = typeof(GpuBackend).GetMethod(nameof(GpuBackend.Entry))!;
        var entry = EntryPointDescription.FromExplicitlyGroupedKernel(genericEntry.MakeGenericMethod(kernel));
        KernelSpecialization limits = kernel.IsAssignableTo(typeof(ILargeGroupKernel))
            ? new KernelSpecialization(ILargeGroupKernel.MaxThreads, minNumGroupsPerMultiprocessor: 1)
            : KernelSpecialization.Empty;
        var compiled = (PTXCompiledKernel)backend.Compile(entry, limits);
        TextOf(compiled) = GlobalAccesses.Qualify(compiled.PTXAssembly);
        return compiled;
    }

    public void Dispose()
    {
        backend.Dispose();
        context.Dispose();
    }

    /// <summary>ILGPU has no public way to launch PTX that has been changed.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "<PTXAssembly>k__BackingField")]
    private static extern ref string TextOf(PTXCompiledKernel kernel);
}
