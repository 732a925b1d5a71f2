using System.Reflection;
using System.Reflection.Emit;
using Gfl.Kernels.Backends;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.IL;
using ILGPU.Backends.PTX;

namespace Gfl.Ptx;

/// <summary>The emitted PTX of each kernel, compiled once in a process.</summary>
internal static class CompiledKernels
{
    private static readonly PtxCompiler Compiler = new();
    private static readonly Dictionary<Type, PTXCompiledKernel> Kernels = [];
    private static readonly Dictionary<Type, Delegate> Marshallers = [];

    public static string PtxOf(Type kernel) => Get(kernel).PTXAssembly;

    /// <summary>The argument bytes as ILGPU's own launcher lays them out.</summary>
    public static byte[] Marshal<TKernel>(GroupRange<TKernel> range)
        where TKernel : unmanaged, IKernel
    {
        lock (Kernels)
        {
            if (!Marshallers.TryGetValue(typeof(TKernel), out var marshal))
            {
                // A launcher's arguments follow the kernel object, the stream and the launch shape.
                var method = new DynamicMethod(
                    "Marshal",
                    typeof(byte[]),
                    [typeof(object), typeof(object), typeof(object), typeof(GroupRange<TKernel>)],
                    typeof(CompiledKernels),
                    skipVisibility: true
                );
                var code = method.GetILGenerator();
                var emitter = new ILEmitter(code);
                var entryPoint = typeof(CompiledKernel)
                    .GetProperty("EntryPoint", BindingFlags.Instance | BindingFlags.NonPublic)!
                    .GetValue(Get(typeof(TKernel)));
                var (buffer, size) = Compiler.ArgumentMapper.Map(emitter, (EntryPoint)entryPoint!);
                emitter.Emit(LocalOperation.LoadAddress, buffer);
                code.Emit(OpCodes.Ldc_I4, size);
                code.Emit(OpCodes.Call, ((Func<nint, int, byte[]>)Copy).Method);
                code.Emit(OpCodes.Ret);
                Marshallers[typeof(TKernel)] = marshal = method.CreateDelegate<
                    Func<object?, object?, object?, GroupRange<TKernel>, byte[]>
                >();
            }

            return ((Func<object?, object?, object?, GroupRange<TKernel>, byte[]>)marshal)(null, null, null, range);
        }
    }

    private static unsafe byte[] Copy(nint start, int size) => new Span<byte>((void*)start, size).ToArray();

    private static PTXCompiledKernel Get(Type kernel)
    {
        lock (Kernels)
        {
            return Kernels.TryGetValue(kernel, out var compiled)
                ? compiled
                : Kernels[kernel] = Compiler.Compile(kernel);
        }
    }
}
