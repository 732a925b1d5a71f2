namespace Gfl.Kernels.Decoding;

/// <summary>
/// The decoder as the dense kernels see it. With a the last hidden layer and p the noise precision, the output layer
/// enters the gradient only as p W3'(y - b3 - W3 a) = c - G a, so nothing here grows with the number of attributes.
/// </summary>
/// <param name="Shape">The sizes.</param>
/// <param name="Parameters">In the layout of <see cref="DecoderShape"/>.</param>
/// <param name="Derived">
/// G = p W3'W3 [Width][Width], then W2 [Width outputs][Width], then W1 [Width outputs][Stride].
/// </param>
/// <param name="Projections">c = p W3'(y - b3), [node][Width].</param>
internal readonly record struct GramDecoder(
    DecoderShape Shape,
    View<float> Parameters,
    View<float> Derived,
    View<float> Projections
)
{
    public View<float> W1ByInput => Parameters;

    public View<float> B1 => Parameters + Shape.B1;

    public View<float> W2ByInput => Parameters + Shape.W2;

    public View<float> B2 => Parameters + Shape.B2;

    public View<float> W3 => Parameters + Shape.W3;

    public View<float> B3 => Parameters + Shape.B3;

    public View<float> Gram => Derived;

    public View<float> W2ByOutput => Derived.Row(Shape.Width, Shape.Width);

    public View<float> W1ByOutput => Derived.Row(2 * Shape.Width, Shape.Width);

    public static int DerivedLength(DecoderShape shape) => shape.Width * ((2 * shape.Width) + shape.Stride);
}
