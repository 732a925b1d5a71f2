namespace Gfl.Ptx;

/// <summary>
/// The meaning of the PTX instructions that compute a value. Registers are 64-bit words, with 32-bit values in the low
/// half.
/// </summary>
internal static class PtxArithmetic
{
    public delegate ulong Operation(ulong a, ulong b, ulong c);

    public static Operation Of(string opcode) =>
        opcode.Split('.') switch
        {
            ["mov", "b32" or "u32" or "f32" or "b64" or "pred"] => (a, _, _) => a,
            ["selp", "b32" or "b64"] => (a, b, c) => c != 0 ? a : b,
            ["and", "pred"] => (a, b, _) => a & b,
            ["or", "pred"] => (a, b, _) => a | b,
            ["xor", "pred"] => (a, b, _) => a ^ b,
            ["not", "pred"] => (a, _, _) => a ^ 1,
            ["setp", var test, "f32"] => FloatTest(test),
            ["setp", var test, var type] when IsInteger(type) => IntegerTest(test, type),
            ["cvt", "rn", "f32", "s32" or "s64"] => (a, _, _) =>
                Bits((float)Signed(a, opcode.EndsWith("32", StringComparison.Ordinal) ? 32 : 64)),
            ["cvt", "rzi", "s32", "f32"] => (a, _, _) => (uint)(int)Value(a),
            ["cvt", var to, var from] when IsInteger(to) && IsInteger(from) => Convert(to, from),
            ["mul", "wide", "u32"] => (a, b, _) => (ulong)(uint)a * (uint)b,
            ["mad", "lo", "s32" or "u32"] => (a, b, c) => (uint)((a * b) + c),
            ["mad", "lo", "s64" or "u64"] => (a, b, c) => (a * b) + c,
            ["mul", "lo", var type] when IsInteger(type) => Integer("mul", type),
            ["div" or "rcp" or "sqrt" or "fma", "rn", "f32"]
            or ["add" or "sub" or "mul" or "max" or "min" or "neg" or "abs", "f32"] => Float(opcode.Split('.')[0]),
            [not "mul" and var name, var type] when IsInteger(type) => Integer(name, type),
            _ => null,
        } ?? throw new PtxException($"unknown instruction {opcode}");

    private static bool IsInteger(string type) => type is "s32" or "u32" or "b32" or "s64" or "u64" or "b64";

    private static int Width(string type) => type[1] == '3' ? 32 : 64;

    private static long Signed(ulong value, int width) => width == 32 ? (int)value : (long)value;

    private static ulong Cut(ulong value, int width) => width == 32 ? (uint)value : value;

    private static float Value(ulong bits) => BitConverter.UInt32BitsToSingle((uint)bits);

    private static ulong Bits(float value) => BitConverter.SingleToUInt32Bits(value);

    private static Operation Convert(string to, string from) =>
        (a, _, _) => Cut(from[0] == 's' ? (ulong)Signed(a, Width(from)) : Cut(a, Width(from)), Width(to));

    private static Operation? Float(string name) =>
        name switch
        {
            "add" => (a, b, _) => Bits(Value(a) + Value(b)),
            "sub" => (a, b, _) => Bits(Value(a) - Value(b)),
            "mul" => (a, b, _) => Bits(Value(a) * Value(b)),
            "div" => (a, b, _) => Bits(Value(a) / Value(b)),
            "fma" => (a, b, c) => Bits(MathF.FusedMultiplyAdd(Value(a), Value(b), Value(c))),
            "max" => (a, b, _) => Bits(float.MaxNumber(Value(a), Value(b))),
            "min" => (a, b, _) => Bits(float.MinNumber(Value(a), Value(b))),
            "rcp" => (a, _, _) => Bits(1 / Value(a)),
            "sqrt" => (a, _, _) => Bits(MathF.Sqrt(Value(a))),
            "neg" => (a, _, _) => Bits(-Value(a)),
            "abs" => (a, _, _) => Bits(Math.Abs(Value(a))),
            _ => null,
        };

    private static Operation? FloatTest(string test)
    {
        // With a NaN the plain tests are false, and those that end in u are true.
        var unordered = test.Length == 3 && test[2] == 'u';
        return Order(unordered ? test[..2] : test) is not { } holds
            ? null
            : (a, b, _) =>
                (float.IsNaN(Value(a)) || float.IsNaN(Value(b)) ? unordered : holds(Value(a).CompareTo(Value(b))))
                    ? 1UL
                    : 0;
    }

    private static Operation? IntegerTest(string test, string type)
    {
        var (width, signed) = (Width(type), type[0] == 's');
        return
            Order(
                signed
                    ? test
                    : test switch
                    {
                        "lo" => "lt",
                        "ls" => "le",
                        "hi" => "gt",
                        "hs" => "ge",
                        _ => test,
                    }
            )
                is not { } holds
            ? null
            : (a, b, _) =>
                holds(signed ? Signed(a, width).CompareTo(Signed(b, width)) : Cut(a, width).CompareTo(Cut(b, width)))
                    ? 1UL
                    : 0;
    }

    private static Func<int, bool>? Order(string test) =>
        test switch
        {
            "eq" => order => order == 0,
            "ne" => order => order != 0,
            "lt" => order => order < 0,
            "le" => order => order <= 0,
            "gt" => order => order > 0,
            "ge" => order => order >= 0,
            _ => null,
        };

    // Unlike C#, PTX does not wrap a shift count.
    private static Operation? Integer(string name, string type)
    {
        var width = Width(type);
        return (name, type[0]) switch
        {
            ("add", not 'b') => (a, b, _) => Cut(a + b, width),
            ("sub", not 'b') => (a, b, _) => Cut(a - b, width),
            ("mul", not 'b') => (a, b, _) => Cut(a * b, width),
            ("neg", 's') => (a, _, _) => Cut(0 - a, width),
            ("div", 's') => (a, b, _) => Cut((ulong)(Signed(a, width) / Signed(b, width)), width),
            ("div", 'u') => (a, b, _) => Cut(a, width) / Cut(b, width),
            ("rem", 's') => (a, b, _) => Cut((ulong)(Signed(a, width) % Signed(b, width)), width),
            ("min", 's') => (a, b, _) => Cut((ulong)Math.Min(Signed(a, width), Signed(b, width)), width),
            ("max", 's') => (a, b, _) => Cut((ulong)Math.Max(Signed(a, width), Signed(b, width)), width),
            ("and", 'b') => (a, b, _) => Cut(a & b, width),
            ("or", 'b') => (a, b, _) => Cut(a | b, width),
            ("xor", 'b') => (a, b, _) => Cut(a ^ b, width),
            ("not", 'b') => (a, _, _) => Cut(~a, width),
            ("shl", 'b') => (a, b, _) => (uint)b >= width ? 0 : Cut(a << (int)b, width),
            ("shr", 'u') => (a, b, _) => (uint)b >= width ? 0 : Cut(a, width) >> (int)b,
            ("shr", 's') => (a, b, _) => Cut((ulong)(Signed(a, width) >> (int)Math.Min((uint)b, 63)), width),
            _ => null,
        };
    }
}
