using Gfl.Admm.Fitting;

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
        archive.PutText("notices", log.Notices.Select(notice => notice.Text));
        archive.PutText("notices.codes", log.Notices.Select(notice => notice.Code));
        archive.Put("notices.warn", Array.ConvertAll(log.Notices, notice => StoredFlag.From(notice.IsWarning)));
    }

    public static FitLog Read(Archive archive) => new(ReadScores(archive), ReadHistory(archive), ReadNotices(archive));

    private static Notice[] ReadNotices(Archive archive)
    {
        // Up to format version 2 there were only warnings, without codes.
        if (archive.Has("warnings"))
        {
            return Array.ConvertAll(archive.GetText("warnings"), text => Notice.Warning("from-older-model", text));
        }

        string[] texts = archive.GetText("notices");
        string[] codes = archive.GetText("notices.codes");
        int[] warn = archive.Get<int>("notices.warn", texts.Length);
        Archive.Expect(codes.Length == texts.Length, "its notices do not fit their codes");
        return [.. texts.Select((text, index) => new Notice(codes[index], text, StoredFlag.IsSet(warn[index])))];
    }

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
