namespace Gfl.Admm.Regions;

/// <summary>What some nodes count for, against the <see cref="Minimums"/>.</summary>
internal readonly record struct Load(int Size, double Sum)
{
    public static Load operator +(Load left, Load right) => new(left.Size + right.Size, left.Sum + right.Sum);

    public static Load operator -(Load left, Load right) => new(left.Size - right.Size, left.Sum - right.Sum);
}
