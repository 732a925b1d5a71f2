namespace Gfl.Kernels.Lanes;

/// <summary>A number as a type, so that the code that takes it is compiled for that number.</summary>
internal interface IConstant
{
    static abstract int Value { get; }
}

internal readonly struct Constant1 : IConstant
{
    public static int Value => 1;
}

internal readonly struct Constant2 : IConstant
{
    public static int Value => 2;
}

internal readonly struct Constant3 : IConstant
{
    public static int Value => 3;
}

internal readonly struct Constant4 : IConstant
{
    public static int Value => 4;
}

internal readonly struct Constant8 : IConstant
{
    public static int Value => 8;
}

internal readonly struct Constant16 : IConstant
{
    public static int Value => 16;
}

internal readonly struct Constant32 : IConstant
{
    public static int Value => 32;
}

internal readonly struct Constant64 : IConstant
{
    public static int Value => 64;
}

internal readonly struct Constant128 : IConstant
{
    public static int Value => 128;
}
