using Gfl.Kernels.Backends;
using Gfl.Kernels.Decoding;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Catalog;

/// <summary>Every ILGPU kernel of this assembly. Reflection finds them, so a new one cannot be missed by the tests.</summary>
internal static class KernelCatalog
{
    public static IEnumerable<Type> Kernels =>
        typeof(KernelCatalog)
            .Assembly.GetTypes()
            .Where(type => type.IsValueType && !type.IsGenericType)
            .OrderBy(type => type.Name, StringComparer.Ordinal)
            .SelectMany(VariantsOf);

    /// <summary>The operation's name, followed for a decoder kernel by its latent stride and hidden width.</summary>
    public static string NameOf(Type kernel) =>
        kernel.GenericTypeArguments switch
        {
            [Type map] => map.Name,
            [Type operation, Type latent, Type hidden] => $"{operation.Name}_d{Floats(latent)}_h{Floats(hidden)}",
            _ => kernel.Name,
        };

    private static IEnumerable<Type> VariantsOf(Type type) =>
        type.IsAssignableTo(typeof(IMap)) ? [typeof(MapOperation<>).MakeGenericType(type)]
        : type.IsAssignableTo(typeof(IKernel)) ? [type]
        : type.IsAssignableTo(typeof(IDecoderOperation))
            ? Registers(32, DecoderShape.MaxHidden)
                .SelectMany(
                    _ => Registers(4, DecoderShape.MaxLatent),
                    (hidden, latent) => typeof(DecoderKernel.Sized<,,>).MakeGenericType(type, latent, hidden)
                )
        : [];

    private static IEnumerable<Type> Registers(int fewest, int most)
    {
        for (Type type = typeof(Float4); Floats(type) <= most; type = typeof(Twice<>).MakeGenericType(type))
        {
            if (Floats(type) >= fewest)
            {
                yield return type;
            }
        }
    }

    private static int Floats(Type registers) => RuntimeHelpers.SizeOf(registers.TypeHandle) / sizeof(float);
}
