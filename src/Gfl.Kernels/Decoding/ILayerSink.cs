namespace Gfl.Kernels.Decoding;

/// <summary>Receives the values of a layer that a pass makes one at a time and does not keep.</summary>
internal interface ILayerSink
{
    void Put(int neuron, float value);
}
