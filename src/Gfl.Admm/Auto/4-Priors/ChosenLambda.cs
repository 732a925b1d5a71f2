namespace Gfl.Admm.Auto;

/// <summary>The penalty of a fit, and the scores of those that were tried.</summary>
internal sealed record ChosenLambda(double Lambda, LambdaScore[] Scores);
