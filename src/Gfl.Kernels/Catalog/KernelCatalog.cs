using Gfl.Kernels.Backends;
using Gfl.Kernels.Decoding;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Catalog;

/// <summary>Every ILGPU kernel of this assembly. Reflection finds them, so the tests cannot miss a new one.</summary>
internal static class KernelCatalog
{
    public static IEnumerable<Type> Kernels => StructsByName().SelectMany(KernelsOf);

    /// <summary>The operation's name, followed for a decoder kernel by its latent stride and hidden width.</summary>
    public static string NameOf(Type kernel) =>
        kernel.GenericTypeArguments switch
        {
            [Type map] => map.Name,
            [Type operation, Type latent, Type hidden] => $"{operation.Name}_d{Floats(latent)}_h{Floats(hidden)}",
            _ => kernel.Name,
        };

    private static IEnumerable<Type> StructsByName()
    {
        Type[] types = typeof(KernelCatalog).Assembly.GetTypes();
        IEnumerable<Type> structs = types.Where(type => type.IsValueType && !type.IsGenericType);
        return structs.OrderBy(type => type.Name, StringComparer.Ordinal);
    }

    /// <summary>The kernels that a struct can launch: none, unless it is an operation.</summary>
    private static IEnumerable<Type> KernelsOf(Type type)
    {
        if (type.IsAssignableTo(typeof(IMap)))
        {
            return [typeof(MapOperation<>).MakeGenericType(type)];
        }

        if (type.IsAssignableTo(typeof(IKernel)))
        {
            return [type];
        }

        if (type.IsAssignableTo(typeof(IDecoderOperation)))
        {
            return AtEverySize(type);
        }

        return [];
    }

    private static IEnumerable<Type> AtEverySize(Type operation)
    {
        foreach (Type hidden in RegisterVectors(fewestFloats: 32, mostFloats: DecoderShape.MaxHidden))
        {
            foreach (Type latent in RegisterVectors(fewestFloats: 4, mostFloats: DecoderShape.MaxLatent))
            {
                yield return typeof(DecoderKernel.Sized<,,>).MakeGenericType(operation, latent, hidden);
            }
        }
    }

    private static IEnumerable<Type> RegisterVectors(int fewestFloats, int mostFloats)
    {
        Type vector = typeof(Float4);
        while (Floats(vector) <= mostFloats)
        {
            if (Floats(vector) >= fewestFloats)
            {
                yield return vector;
            }

            vector = typeof(Twice<>).MakeGenericType(vector);
        }
    }

    private static int Floats(Type registers) => RuntimeHelpers.SizeOf(registers.TypeHandle) / sizeof(float);
}
