namespace Gfl.Admm;

/// <summary>A number of clusters that was tried.</summary>
/// <param name="K">The number.</param>
/// <param name="Score">Higher is better.</param>
public readonly record struct ClusterScore(int K, double Score);
