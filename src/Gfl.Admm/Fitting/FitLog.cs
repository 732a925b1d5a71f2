namespace Gfl.Admm.Fitting;

/// <summary>How the fit of the priors has gone so far.</summary>
/// <param name="LambdaScores">Of each lambda tried.</param>
/// <param name="History">The residuals of each iteration of the latest ADMM run.</param>
/// <param name="Notices">For the user.</param>
internal sealed record FitLog(LambdaScore[] LambdaScores, Residuals[] History, Notice[] Notices);
