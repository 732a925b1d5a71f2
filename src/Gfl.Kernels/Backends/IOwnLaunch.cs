namespace Gfl.Kernels.Backends;

/// <summary>An <see cref="IMap"/> whose entries a GPU's threads work out together, in a kernel of its own.</summary>
internal interface IOwnLaunch : IKernel
{
    void Launch(GpuBackend gpu);
}
