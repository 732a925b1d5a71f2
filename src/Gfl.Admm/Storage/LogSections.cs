using Gfl.Admm.Fitting;

namespace Gfl.Admm.Storage;

/// <summary>The record of a fit: its lambda scores, residuals and warnings.</summary>
internal static class LogSections
{
    public static void Write(Archive archive, FitLog log)
    {
        archive.Put("lambda.scores", [.. log.LambdaScores.SelectMany(Flatten)]);
        archive.Put("residuals", [.. log.History.SelectMany(Flatten)]);
        archive.PutText("notices", log.Notices.Select(notice => notice.Text));
        archive.PutText("notices.codes", log.Notices.Select(notice => notice.Code));
        archive.Put("notices.warn", Array.ConvertAll(log.Notices, notice => notice.IsWarning ? 1 : 0));
    }

    public static FitLog Read(Archive archive)
    {
        IEnumerable<LambdaScore> scores = Rows(archive, "lambda.scores", width: 2)
            .Select(row => new LambdaScore(row[0], row[1]));
        IEnumerable<Residuals> history = Rows(archive, "residuals", width: 3)
            .Select(row => new Residuals(row[0], row[1], row[2]));
        return new FitLog([.. scores], [.. history], ReadNotices(archive));
    }

    private static IEnumerable<double[]> Rows(Archive archive, string name, int width)
    {
        double[] values = archive.GetUnbounded<double>(name);
        Archive.Expect(values.Length % width == 0, $"'{name}' has the wrong size");
        return values.Chunk(width);
    }

    private static Notice[] ReadNotices(Archive archive)
    {
        // Up to format version 2 there were only warnings, without codes.
        if (archive.Has("warnings"))
        {
            return Array.ConvertAll(archive.GetText("warnings"), text => Notice.Warning("from-older-model", text));
        }

        string[] texts = archive.GetText("notices");
        string[] codes = archive.GetText("notices.codes");
        int[] warn = archive.Get<int>("notices.warn", texts.Length, min: 0, max: 1);
        Archive.Expect(codes.Length == texts.Length, "its notices do not fit their codes");
        return [.. texts.Select((text, index) => new Notice(codes[index], text, IsWarning: warn[index] == 1))];
    }

    private static double[] Flatten(LambdaScore tried) => [tried.Lambda, tried.Score];

    private static double[] Flatten(Residuals step) => [step.Primal, step.Dual, step.FusedShare];
}
