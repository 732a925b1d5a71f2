using System.Collections;

namespace Gfl.Ptx;

/// <summary>What follows from the paths through a kernel, without running it.</summary>
internal sealed class PtxFlow(PtxProgram program)
{
    private readonly PtxInstruction[] instructions = program.Instructions;

    /// <summary>
    /// The most 32-bit registers that hold a value still to be read, at any one point, in the order that the PTX has.
    /// Arguments and constants take none.
    /// </summary>
    public int MaxLiveValues()
    {
        var folding = new PtxFolding(program);
        int[][] reads = [.. Enumerable.Range(0, instructions.Length).Select(index => RegistersRead(folding, index))];
        BitArray[] liveBefore = Array.ConvertAll(instructions, _ => new BitArray(program.RegisterWords.Count));
        var live = new BitArray(program.RegisterWords.Count);
        for (bool changed = true; changed; )
        {
            changed = false;
            for (int index = instructions.Length - 1; index >= 0; index--)
            {
                live.SetAll(false);
                Array.ForEach(Successors(index), next => live.Or(liveBefore[next]));
                Array.ForEach(instructions[index].Results, slot => live[slot] = false);
                Array.ForEach(reads[index], slot => live[slot] = true);
                changed |= live.Xor(liveBefore[index]).HasAnySet();
                liveBefore[index].Xor(live);
            }
        }
        return liveBefore.Max(Words);
    }

    /// <summary>The instructions of each loop that has no other within it.</summary>
    public IEnumerable<PtxInstruction[]> InnermostLoops()
    {
        ILookup<int, int> predecessors = Enumerable
            .Range(0, instructions.Length)
            .SelectMany(Successors, (from, to) => (from, to))
            .ToLookup(edge => edge.to, edge => edge.from);
        Dictionary<int, HashSet<int>> bodies = [];
        foreach ((int latch, int header) in BackEdges())
        {
            bodies.TryAdd(header, [header]);
            var pending = new Stack<int>([latch]);
            while (pending.TryPop(out int index))
            {
                if (bodies[header].Add(index))
                {
                    predecessors[index].ToList().ForEach(pending.Push);
                }
            }
        }

        IEnumerable<HashSet<int>> innermost = bodies.Values.Where(body => bodies.Keys.Count(body.Contains) == 1);
        return innermost.Select(body => body.Select(index => instructions[index]).ToArray());
    }

    /// <summary>An address with a constant offset is its base, which stays live in its place.</summary>
    private int[] RegistersRead(PtxFolding folding, int index)
    {
        List<int> slots = [];
        foreach ((int slot, int origin) in instructions[index].Reads.Zip(folding.OriginsOf(index)))
        {
            if (origin == PtxInstruction.None)
            {
                slots.Add(slot);
            }
            else if (!folding.IsConstant(origin))
            {
                bool isOffset =
                    instructions[origin].Opcode is "add.u64" or "add.s64" && folding.WorkOf(origin) == Work.None;
                slots.AddRange(isOffset ? RegistersRead(folding, origin) : [slot]);
            }
        }
        return [.. slots];
    }

    private int Words(BitArray live)
    {
        int words = 0;
        for (int slot = 0; slot < live.Length; slot++)
        {
            words += live[slot] ? program.RegisterWords[slot] : 0;
        }
        return words;
    }

    private int[] Successors(int index) =>
        instructions[index] switch
        {
            { Kind: PtxKind.Branch, Guard: PtxInstruction.None } jump => [jump.Target],
            { Kind: PtxKind.Branch } branch => [branch.Target, index + 1],
            { Kind: PtxKind.Return, Guard: PtxInstruction.None } => [],
            _ => [index + 1],
        };

    /// <summary>The edges of a depth-first search that lead back into its own path.</summary>
    private List<(int Latch, int Header)> BackEdges()
    {
        List<(int, int)> edges = [];
        HashSet<int> seen = [0];
        HashSet<int> onPath = [0];
        var path = new Stack<(int Index, int Tried)>([(0, 0)]);
        while (path.TryPop(out (int Index, int Tried) step))
        {
            if (step.Tried == Successors(step.Index).Length)
            {
                onPath.Remove(step.Index);
                continue;
            }

            path.Push((step.Index, step.Tried + 1));
            int next = Successors(step.Index)[step.Tried];
            if (onPath.Contains(next))
            {
                edges.Add((step.Index, next));
            }
            else if (seen.Add(next))
            {
                onPath.Add(next);
                path.Push((next, 0));
            }
        }
        return edges;
    }
}
