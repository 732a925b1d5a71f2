using ILGPU;
using ILGPU.Util;

namespace Gfl.Kernels.Lanes;

/// <summary>Which of up to 128 neurons are active.</summary>
internal struct ActiveMask
{
    private ulong low;
    private ulong high;

    [MethodImpl(AggressiveInlining)]
    public float Relu(int neuron, float value)
    {
        ulong bit = Utilities.Select(value > 0, 1UL << (neuron & 63), 0UL);
        low |= Utilities.Select(neuron < 64, bit, 0UL);
        high |= Utilities.Select(neuron < 64, 0UL, bit);
        return IntrinsicMath.Max(value, 0f);
    }

    [MethodImpl(AggressiveInlining)]
    public readonly float Keep(int neuron, float value)
    {
        ulong word = Utilities.Select(neuron < 64, low, high);
        return Utilities.Select((word & (1UL << (neuron & 63))) != 0, value, 0f);
    }
}
