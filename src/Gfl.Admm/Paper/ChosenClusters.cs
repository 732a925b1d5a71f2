namespace Gfl.Admm.Paper;

/// <summary>The labels under the best number of clusters, and the score of each number tried.</summary>
internal sealed record ChosenClusters(int[] Labels, ClusterScore[] Scores);
