namespace Gfl.Kernels.Backends;

/// <summary>The arguments and the body of an ILGPU kernel.</summary>
internal interface IKernel
{
    void RunThread();
}
