using System.Globalization;
using System.Text.RegularExpressions;

namespace Gfl.Ptx;

/// <summary>
/// Parses the PTX that ILGPU emits. Anything it does not know is an error, even where it would never run.
/// </summary>
internal sealed partial class PtxProgram
{
    public const int ThreadIndex = 0;
    public const int GroupSize = 1;
    public const int GroupIndex = 2;
    public const int SharedBytesOfLaunch = 3;

    /// <summary>Shared arrays lie this far apart, so that an overrun cannot land in the next one.</summary>
    public const int SharedSpacing = 1 << 20;

    /// <summary>What a register holds before it is written: NaN as a float.</summary>
    public const ulong Junk = 0x7FC0DEAD_7FC0DEAD;

    private readonly Dictionary<string, int> slots = [];
    private readonly Dictionary<string, int> labels = [];

    public PtxProgram(string ptx)
    {
        foreach (string special in (string[])["%tid.x", "%ntid.x", "%ctaid.x", "%dynamic_smem_size"])
        {
            AddSlot(special, value: 0);
        }

        List<string> statements = [];
        foreach (string line in ptx.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (Declaration().Match(line) is { Success: true } declared)
            {
                Declare(declared);
            }
            else if (line.EndsWith(':'))
            {
                labels.Add(line[..^1], statements.Count);
            }
            else if (!Framing().IsMatch(line))
            {
                statements.Add(line);
            }
        }
        Instructions = [.. statements.Select(Decode)];
    }

    public PtxInstruction[] Instructions { get; }

    /// <summary>Constants, and junk in every register that a kernel has yet to write.</summary>
    public List<ulong> InitialRegisters { get; } = [];

    /// <summary>The bytes of each, or 0 for the one that the launch sizes.</summary>
    public List<int> SharedArrays { get; } = [];

    public int ParameterBytes { get; private set; }

    [GeneratedRegex(
        @"^(\.extern )?\.(?<space>param|shared) \.align \d+ \.b8 (?<name>\w+)\[(?<size>\d*)\];?$"
            + @"|^\.(?<space>reg) \.(pred|b32|b64|f32)\s+(?<name>%\w+)<(?<size>\d+)>;$"
    )]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^(//.*|[{})]|\.(version|target|address_size|maxntid|minnctapersm) .+|\.visible \.entry \w+\()$")]
    private static partial Regex Framing();

    [GeneratedRegex(@"^(@(?<not>!)?(?<guard>%p\d+)\s+)?(?<opcode>[a-z][\w.]*)\s*(?<operands>.*);$")]
    private static partial Regex Statement();

    [GeneratedRegex(@"^(ld|st)(\.(param|shared|global))?(\.v[24])?\.(b32|f32|b64)$")]
    private static partial Regex Access();

    [GeneratedRegex(@"\[(?<base>[%\w]+)(\+(?<offset>-?\d+))?\]")]
    private static partial Regex Address();

    private static PtxSpace SpaceOf(string opcode) =>
        opcode.Split('.')[1] switch
        {
            "param" => PtxSpace.Parameter,
            "shared" => PtxSpace.Shared,
            "global" => PtxSpace.Global,
            _ => PtxSpace.Generic,
        };

    private static ulong ValueOf(string constant)
    {
        if (constant.StartsWith("0f", StringComparison.Ordinal) || constant.StartsWith("0x", StringComparison.Ordinal))
        {
            return Convert.ToUInt64(constant[2..], fromBase: 16);
        }
        return Int128.TryParse(constant, out Int128 number)
            ? (ulong)number
            : throw new PtxException($"unknown operand {constant}");
    }

    private void Declare(Match declared)
    {
        string name = declared.Groups["name"].Value;
        int size = int.Parse($"0{declared.Groups["size"].Value}", CultureInfo.InvariantCulture);
        switch (declared.Groups["space"].Value)
        {
            case "reg":
                for (int index = 0; index < size; index++)
                {
                    AddSlot($"{name}{index}", Junk);
                }
                break;
            case "shared":
                SharedArrays.Add(size);
                AddSlot(name, (ulong)SharedArrays.Count * SharedSpacing);
                break;
            default:
                ParameterBytes = size;
                AddSlot(name, value: 0);
                break;
        }
    }

    private PtxInstruction Decode(string line)
    {
        Match statement = Statement().Match(line);
        if (!statement.Success)
        {
            throw new PtxException($"unknown instruction {line}");
        }

        PtxInstruction instruction = Decode(line, statement.Groups["opcode"].Value, statement.Groups["operands"].Value);
        if (!statement.Groups["guard"].Success)
        {
            return instruction;
        }
        return instruction with
        {
            Guard = Slot(statement.Groups["guard"].Value),
            GuardValue = !statement.Groups["not"].Success,
        };
    }

    private PtxInstruction Decode(string line, string opcode, string operands)
    {
        return opcode switch
        {
            "ret" => Plain(PtxKind.Return),
            "bar.sync" when operands == "0" => Plain(PtxKind.Barrier),
            "bar.warp.sync" when (uint)ValueOf(operands) == uint.MaxValue => Plain(PtxKind.WarpBarrier),
            "bra" or "bra.uni" => Plain(PtxKind.Branch) with { Target = labels[operands] },
            "bar.red.or.pred" => WithResult(PtxKind.Vote),
            "shfl.sync.bfly.b32" => WithResult(PtxKind.Shuffle),
            _ when Access().IsMatch(opcode) => DecodeAccess(line, opcode, operands),
            _ => WithResult(PtxKind.Compute) with { Compute = PtxArithmetic.Of(opcode) },
        };

        PtxInstruction Plain(PtxKind kind) => new(line, opcode, kind, Results: [], Inputs: []);

        PtxInstruction WithResult(PtxKind kind) => new(line, opcode, kind, Slots(operands)[..1], Slots(operands)[1..]);
    }

    private PtxInstruction DecodeAccess(string line, string opcode, string operands)
    {
        Match address = Address().Match(operands);
        int[] values = Slots(operands.Replace(address.Value, ""));
        PtxInstruction access = opcode.StartsWith("ld", StringComparison.Ordinal)
            ? new(line, opcode, PtxKind.Load, Results: values, Inputs: [])
            : new(line, opcode, PtxKind.Store, Results: [], Inputs: values);
        Group offset = address.Groups["offset"];
        return access with
        {
            Space = SpaceOf(opcode),
            Base = Slot(address.Groups["base"].Value),
            Offset = offset.Success ? long.Parse(offset.Value, CultureInfo.InvariantCulture) : 0,
            Words = opcode.EndsWith("64", StringComparison.Ordinal) ? 2 : 1,
        };
    }

    private int[] Slots(string operands) =>
        [.. operands.Split([',', '{', '}', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Select(Slot)];

    private int Slot(string operand) =>
        slots.TryGetValue(operand, out int slot) ? slot : AddSlot(operand, ValueOf(operand));

    private int AddSlot(string name, ulong value)
    {
        slots[name] = InitialRegisters.Count;
        InitialRegisters.Add(value);
        return slots[name];
    }
}

/// <summary>PTX that the interpreter does not know, or that would be unsound on a GPU.</summary>
public sealed class PtxException(string message) : Exception(message);
