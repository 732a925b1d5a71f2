namespace Gfl.Kernels.Decoding;

/// <summary>The latent samples of consecutive nodes, [node - FirstNode][sample][Stride].</summary>
internal readonly record struct SampleBlock(View<float> Values, int FirstNode, int Nodes, int PerNode)
{
    public long Count => (long)Nodes * PerNode;

    public int NodeOf(long sample) => FirstNode + (int)(sample / PerNode);

    /// <summary>Among its node's samples.</summary>
    public int NumberOf(long sample) => (int)(sample % PerNode);
}
