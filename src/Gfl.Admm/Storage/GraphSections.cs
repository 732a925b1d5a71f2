namespace Gfl.Admm.Storage;

/// <summary>The fitted graph, as pairs of nodes.</summary>
internal static class GraphSections
{
    public static void Write(Archive archive, Graph graph)
    {
        archive.PutOne("graph.nodes", graph.Nodes);
        archive.Put("graph.ends", graph.Ends);
        archive.Put("graph.weights", graph.Weights);
    }

    public static int ReadNodes(Archive archive) => archive.GetOne<int>("graph.nodes");

    public static Graph Read(Archive archive)
    {
        int[] ends = archive.Get<int>("graph.ends");
        int[] sources = [.. ends.Where((_, end) => int.IsEvenInteger(end))];
        int[] targets = [.. ends.Where((_, end) => int.IsOddInteger(end))];
        float[] weights = archive.Get<float>("graph.weights", ends.Length / 2);
        return Graph.FromEdges(ReadNodes(archive), sources, targets, weights);
    }
}
