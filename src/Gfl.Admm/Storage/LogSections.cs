using Gfl.Admm.Presets;

namespace Gfl.Admm.Storage;

/// <summary>The record of a fit: its lambda scores, residuals and warnings.</summary>
internal static class LogSections
{
    private const int ValuesPerScore = 2;
    private const int ValuesPerIteration = 3;

    public static void Write(Archive archive, FitLog log)
    {
        archive.Put("lambda.scores", [.. log.LambdaScores.SelectMany(Flatten)]);
        archive.Put("residuals", [.. log.History.SelectMany(Flatten)]);
        archive.PutText("warnings", log.Warnings);
    }

    public static FitLog Read(Archive archive) =>
        new(ReadScores(archive), ReadHistory(archive), archive.GetText("warnings"));

    private static double[] Flatten(LambdaScore tried) => [tried.Lambda, tried.Score];

    private static double[] Flatten(Residuals step) => [step.Primal, step.Dual, step.FusedShare];

    private static LambdaScore[] ReadScores(Archive archive)
    {
        IEnumerable<double[]> pairs = archive.Get<double>("lambda.scores").Chunk(ValuesPerScore);
        return [.. pairs.Select(pair => new LambdaScore(Lambda: pair[0], Score: pair[^1]))];
    }

    private static Residuals[] ReadHistory(Archive archive)
    {
        List<Residuals> history = [];
        foreach (double[] step in archive.Get<double>("residuals").Chunk(ValuesPerIteration))
        {
            if (step is [double primal, double dual, double fusedShare])
            {
                history.Add(new Residuals(primal, dual, fusedShare));
            }
        }

        return [.. history];
    }
}
