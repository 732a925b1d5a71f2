namespace Gfl.Kernels.Decoding;

/// <summary>The sink of a pass that has no use for the layer.</summary>
internal readonly struct Discard : ILayerSink
{
    public void Put(int neuron, float value) { }
}
