using System.Text.RegularExpressions;

namespace Gfl.Ptx;

/// <summary>A loop of a GPU's machine code, as nvdisasm prints it.</summary>
internal sealed partial record SassLoop(string[] Instructions)
{
    public int MultiplyAdds =>
        Instructions.Count(instruction => instruction.StartsWith("FFMA", StringComparison.Ordinal));

    /// <summary>Of the assembler's own routines, such as a division's. A call of a label is only a jump.</summary>
    public IEnumerable<string> Calls =>
        Instructions.Where(instruction =>
            instruction.StartsWith("CALL", StringComparison.Ordinal) && !Label().IsMatch(instruction)
        );

    /// <summary>The loops that hold no other. Each ends in a jump to an earlier label.</summary>
    public static SassLoop[] Innermost(string listing)
    {
        List<string> instructions = [];
        Dictionary<string, int> labels = [];
        List<SassLoop> loops = [];
        int endOfLastLoop = 0;
        foreach (string line in listing.Split('\n'))
        {
            string label = Label().Match(line).Value;
            Match instruction = Instruction().Match(line);
            if (!instruction.Success)
            {
                labels.TryAdd(line.StartsWith(label, StringComparison.Ordinal) ? label : "", instructions.Count);
                continue;
            }

            instructions.Add(instruction.Groups["text"].Value);
            if (label.Length > 0 && labels.TryGetValue(label, out int start))
            {
                loops.AddRange(start >= endOfLastLoop ? [new SassLoop([.. instructions[start..]])] : []);
                endOfLastLoop = instructions.Count;
            }
        }

        return [.. loops];
    }

    [GeneratedRegex(@"\.L_\w+")]
    private static partial Regex Label();

    [GeneratedRegex(@"/\*[0-9a-f]+\*/\s+(@\S+\s+)?(?<text>[A-Z].*);")]
    private static partial Regex Instruction();
}
