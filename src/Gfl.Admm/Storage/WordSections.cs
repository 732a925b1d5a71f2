using Gfl.Admm.Auto;

namespace Gfl.Admm.Storage;

/// <summary>The fitted nodes' counts of words, in compressed rows, which clustering them again needs.</summary>
internal static class WordSections
{
    public static bool IsIn(Archive archive) => archive.Has("words.offsets");

    public static void Write(Archive archive, WordCounts words)
    {
        archive.Put("words.offsets", words.Counts.Offsets.ToArray());
        archive.Put("words.columns", words.Counts.Indices.ToArray());
        archive.Put("words.counts", words.Counts.Values.ToArray());
    }

    public static WordCounts Read(Archive archive, int nodes, int vocabulary)
    {
        int[] offsets = archive.Get<int>("words.offsets", nodes + 1L);
        int[] columns = archive.Get<int>("words.columns", offsets[^1]);
        float[] counts = archive.Get<float>("words.counts", columns.Length);
        bool offsetsRise = offsets[0] == 0 && offsets.SequenceEqual(offsets.Order());
        bool columnsFit = !columns.AsSpan().ContainsAnyExceptInRange(0, vocabulary - 1);
        Archive.Expect(offsetsRise && columnsFit, "its words do not fit its nodes");
        return new WordCounts(new SparseMatrix(offsets, columns, counts), vocabulary);
    }
}
