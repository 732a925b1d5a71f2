using System.Globalization;
using System.Text.RegularExpressions;

namespace Gfl.Tests;

internal enum PtxKind
{
    Compute,
    Load,
    Store,
    Branch,
    Barrier,
    Return,
}

internal enum PtxSpace
{
    Global,
    Shared,
    Parameter,
}

/// <summary>A decoded instruction. Operands, constants among them, are slots of the register file.</summary>
internal sealed record PtxInstruction(string Text, PtxKind Kind, int[] Operands)
{
    public int Guard { get; init; } = -1;

    public bool GuardValue { get; init; }

    public PtxArithmetic.Operation? Compute { get; init; }

    public PtxSpace Space { get; init; }

    public int Base { get; init; }

    public long Offset { get; init; }

    public int Words { get; init; }

    public string Label { get; init; } = "";

    public bool Uniform { get; init; }
}

/// <summary>Parses the PTX that ILGPU emits. Anything it does not know is an error, even where it would never run.</summary>
internal sealed partial class PtxProgram
{
    public const int ThreadIndex = 0,
        GroupSize = 1,
        GroupIndex = 2;

    /// <summary>Shared arrays lie this far apart, so that an overrun cannot land in the next one.</summary>
    public const int SharedSpacing = 1 << 20;

    private readonly Dictionary<string, int> slots = new()
    {
        ["%tid.x"] = ThreadIndex,
        ["%ntid.x"] = GroupSize,
        ["%ctaid.x"] = GroupIndex,
    };

    public PtxProgram(string ptx)
    {
        foreach (var line in ptx.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (Declaration().Match(line) is { Success: true } declared)
            {
                Declare(
                    declared.Groups["space"].Value,
                    declared.Groups["name"].Value,
                    int.Parse(declared.Groups["size"].Value, CultureInfo.InvariantCulture)
                );
            }
            else if (line.EndsWith(':'))
            {
                Labels.Add(line[..^1], Instructions.Count);
            }
            else if (!Framing().IsMatch(line))
            {
                Instructions.Add(Decode(line));
            }
        }
    }

    public List<PtxInstruction> Instructions { get; } = [];

    public Dictionary<string, int> Labels { get; } = [];

    /// <summary>Constants, and junk in every register that a kernel has yet to write.</summary>
    public List<ulong> InitialRegisters { get; } = [0, 0, 0];

    public List<int> SharedArrays { get; } = [];

    public int ParameterBytes { get; private set; }

    [GeneratedRegex(
        @"^\.(?<space>param|shared) \.align \d+ \.b8 (?<name>\w+)\[(?<size>\d+)\];?$|^\.(?<space>reg) \.(pred|b32|b64|f32)\s+(?<name>%\w+)<(?<size>\d+)>;$"
    )]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^(//.*|[{})]|\.(version|target|address_size) \S+|\.visible \.entry \w+\()$")]
    private static partial Regex Framing();

    [GeneratedRegex(@"^(@(?<not>!)?(?<guard>%p\d+)\s+)?(?<opcode>[a-z][\w.]*)\s*(?<operands>.*);$")]
    private static partial Regex Statement();

    [GeneratedRegex(@"\[(?<base>[%\w]+)(\+(?<offset>-?\d+))?\]")]
    private static partial Regex Address();

    private void Declare(string space, string name, int size)
    {
        if (space == "reg")
        {
            Enumerable.Range(0, size).ToList().ForEach(index => AddSlot($"{name}{index}", 0x7FC0DEAD_7FC0DEAD));
        }
        else if (space == "shared")
        {
            SharedArrays.Add(size);
            AddSlot(name, (ulong)SharedArrays.Count * SharedSpacing);
        }
        else
        {
            ParameterBytes = size;
            AddSlot(name, 0);
        }
    }

    private PtxInstruction Decode(string line)
    {
        var statement = Statement().Match(line) is { Success: true } match
            ? match
            : throw new PtxException($"unknown instruction {line}");
        string opcode = statement.Groups["opcode"].Value,
            operands = statement.Groups["operands"].Value;
        var instruction = opcode.Split('.') switch
        {
            ["ret"] => new(line, PtxKind.Return, []),
            ["bar", "sync"] when operands == "0" => new(line, PtxKind.Barrier, []),
            ["bra"] or ["bra", "uni"] => new(line, PtxKind.Branch, [])
            {
                Label = operands,
                Uniform = opcode == "bra.uni",
            },
            ["ld" or "st", .. var modifiers, "b32" or "f32" or "b64"]
                when modifiers.All(modifier => modifier is "param" or "shared" or "v2" or "v4") => DecodeAccess(
                line,
                opcode,
                operands
            ),
            _ => new PtxInstruction(line, PtxKind.Compute, []) { Compute = PtxArithmetic.Of(opcode) } with
            {
                Operands = [.. Slots(operands).Concat([0, 0]).Take(4)],
            },
        };
        return statement.Groups["guard"].Success
            ? instruction with
            {
                Guard = Slot(statement.Groups["guard"].Value),
                GuardValue = !statement.Groups["not"].Success,
            }
            : instruction;
    }

    private PtxInstruction DecodeAccess(string line, string opcode, string operands)
    {
        var address = Address().Match(operands);
        return new(line, opcode[0] == 'l' ? PtxKind.Load : PtxKind.Store, Slots(operands.Replace(address.Value, "")))
        {
            Space =
                opcode.Contains(".param") ? PtxSpace.Parameter
                : opcode.Contains(".shared") ? PtxSpace.Shared
                : PtxSpace.Global,
            Base = Slot(address.Groups["base"].Value),
            Offset = address.Groups["offset"].Success
                ? long.Parse(address.Groups["offset"].Value, CultureInfo.InvariantCulture)
                : 0,
            Words = opcode.EndsWith("64", StringComparison.Ordinal) ? 2 : 1,
        };
    }

    private int[] Slots(string operands) =>
        [.. operands.Split([',', '{', '}', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Select(Slot)];

    private int Slot(string operand) =>
        slots.TryGetValue(operand, out var slot) ? slot
        : operand.StartsWith("0f", StringComparison.Ordinal) ? AddSlot(operand, Convert.ToUInt32(operand[2..], 16))
        : Int128.TryParse(operand, out var number) ? AddSlot(operand, (ulong)number)
        : throw new PtxException($"unknown operand {operand}");

    private int AddSlot(string name, ulong value)
    {
        InitialRegisters.Add(value);
        return slots[name] = InitialRegisters.Count - 1;
    }
}
