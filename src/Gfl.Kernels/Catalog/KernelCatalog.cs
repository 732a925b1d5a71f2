using Gfl.Kernels.Backends;
using Gfl.Kernels.Decoding;
using Gfl.Kernels.Lanes;

namespace Gfl.Kernels.Catalog;

/// <summary>Every ILGPU kernel of this assembly. Reflection finds them, so the tests cannot miss a new one.</summary>
internal static class KernelCatalog
{
    public static IEnumerable<Type> Kernels => StructsByName().SelectMany(KernelsOf);

    /// <summary>
    /// The operation's name, followed for a decoder kernel by its latent stride, its hidden width, and any activation
    /// but ReLU.
    /// </summary>
    public static string NameOf(Type kernel) =>
        kernel.GenericTypeArguments switch
        {
            [Type map] => map.Name,
            [Type operation, Type latent, Type hidden, Type activation] =>
                $"{operation.Name}_d{ValueOf(latent)}_h{ValueOf(hidden)}{(activation == typeof(Tanh) ? "_tanh" : "")}",
            _ => kernel.Name,
        };

    /// <summary>Those of some operations. Of the decoder's, only the one for that shape.</summary>
    public static IEnumerable<Type> Of(IEnumerable<Type> operations, DecoderShape? shape = null) =>
        operations.SelectMany(KernelsOf).Where(kernel => LayoutOf(kernel) is null || Fits(kernel, shape!.Value));

    /// <summary>Null unless it is one of the decoder's kernels.</summary>
    public static GroupLayout? LayoutOf(Type kernel) =>
        kernel.GenericTypeArguments is [_, Type latent, Type hidden, _]
            ? new GroupLayout(ValueOf(latent), ValueOf(hidden))
            : null;

    private static IEnumerable<Type> StructsByName()
    {
        Type[] types = typeof(KernelCatalog).Assembly.GetTypes();
        IEnumerable<Type> structs = types.Where(type => type.IsValueType && !type.IsGenericType);
        return structs.OrderBy(type => type.Name, StringComparer.Ordinal);
    }

    /// <summary>The kernels that a struct can launch: none, unless it is an operation.</summary>
    private static IEnumerable<Type> KernelsOf(Type type)
    {
        if (type.IsAssignableTo(typeof(IKernel)))
        {
            return [type];
        }

        if (type.IsAssignableTo(typeof(IMap)))
        {
            return [typeof(MapOperation<>).MakeGenericType(type)];
        }

        if (type.IsAssignableTo(typeof(IDecoderOperation)))
        {
            return AtEverySize(type);
        }

        return [];
    }

    private static IEnumerable<Type> AtEverySize(Type operation) =>
        from activation in (Type[])[typeof(Relu), typeof(Tanh)]
        from width in (Type[])[typeof(Constant32), typeof(Constant64), typeof(Constant128)]
        from stride in (Type[])[typeof(Constant4), typeof(Constant8), typeof(Constant16), typeof(Constant32)]
        select typeof(DecoderKernel.Sized<,,,>).MakeGenericType(operation, stride, width, activation);

    private static bool Fits(Type kernel, DecoderShape shape) =>
        kernel.GenericTypeArguments is [_, Type latent, Type hidden, Type activation]
        && (ValueOf(latent), ValueOf(hidden), activation.Name) == (shape.Stride, shape.Width, $"{shape.Activation}");

    private static int ValueOf(Type constant) => (int)constant.GetProperty(nameof(IConstant.Value))!.GetValue(null)!;
}
