namespace Gfl.Bench;

/// <summary>The auto preset and every competitor on the labelled sets.</summary>
internal sealed class LabelledSetStudy(Ledger ledger, string folder, LabelledGraph[] sets)
{
    private const int Seeds = 3;

    private static readonly Method GivenK = Method.Gfl("auto", new FitOptions(), giveK: true);
    private static readonly Method ChosenK = Method.Gfl("auto, k chosen", new FitOptions(), giveK: false);

    /// <summary>The forecasters are for series alone.</summary>
    private static readonly Method[] Rivals =
    [
        .. Method.Competitors.Where(method => method.Name is not ("STDGI" or "STGCN")),
    ];

    public void Report()
    {
        Outcome[] outcomes = Alternating.Repeat(sets.Length, index => Run(sets[index]));
        ReportCompetitors(outcomes);
        ReportKinds(outcomes);
        string bySet = ReportSets(outcomes);
        using var processes = new Processes();
        processes.Peer("sets_figure.py", bySet, Path.Combine(folder, "sets.png"));
    }

    private static string Mean(IEnumerable<double> values) => $"{values.Average():F3}";

    private Outcome Run(LabelledGraph set)
    {
        // The competitors are told the transform that suits the set. Gfl has to pick its own.
        LabelledGraph asGiven = set with { Transform = Transform.Auto };
        Attempt[] Seeded(Method method) =>
            [.. Enumerable.Range(0, Seeds).Select(seed => ledger.Run(method, asGiven, set.K, seed))];

        IEnumerable<Method> able = Rivals.Where(method => method.Fits(set));
        return new Outcome(
            set,
            Seeded(GivenK),
            Seeded(ChosenK),
            able.ToDictionary(method => method.Name, method => ledger.Run(method, set, set.K, seed: 0))
        );
    }

    private string ReportSets(Outcome[] outcomes)
    {
        var table = new ResultTable(
            folder,
            "sets",
            "set",
            "kind",
            "nodes",
            "true_k",
            "ari",
            "seeds_agree",
            "k_chosen",
            "ari_k_chosen",
            "best_competitor",
            "its_ari",
            "published_method",
            "published_ari"
        );
        foreach (Outcome outcome in outcomes)
        {
            (string best, Attempt attempt) = outcome.Rivals.MaxBy(rival => outcome.Ari(rival.Value));
            table.Row(
                outcome.Set.Name,
                outcome.Kind,
                $"{outcome.Set.Graph.Nodes}",
                $"{outcome.Set.K}",
                $"{outcome.Ari(outcome.Given):F3}",
                $"{outcome.SeedsAgree:F3}",
                string.Join(' ', outcome.Chosen.Select(fit => fit.K)),
                $"{outcome.Ari(outcome.Chosen):F3}",
                best,
                $"{outcome.Ari(attempt):F3}",
                outcome.Set.Published?.Method ?? "",
                $"{outcome.Set.Published?.Ari:F3}"
            );
        }

        return table.Save();
    }

    private void ReportCompetitors(Outcome[] outcomes)
    {
        var table = new ResultTable(folder, "competitors", "set", "method", "ari", "nmi");
        foreach (Outcome outcome in outcomes)
        {
            foreach ((string method, Attempt attempt) in outcome.Rivals.Prepend(new("auto", outcome.Given[0])))
            {
                Agreement score = outcome.Set.Score(attempt.Labels);
                table.Row(outcome.Set.Name, method, $"{score.Ari:F3}", $"{score.Nmi:F3}");
            }
        }

        table.Save();
    }

    private void ReportKinds(Outcome[] outcomes)
    {
        string[] everywhere = [.. Rivals.Where(method => sets.All(method.Fits)).Select(method => method.Name)];
        var table = new ResultTable(
            folder,
            "kinds",
            ["kind", "sets", "auto", "auto, k chosen", "seeds agree", .. everywhere]
        );
        IEnumerable<IGrouping<string, Outcome>> groups =
        [
            .. outcomes.GroupBy(outcome => outcome.Kind),
            .. outcomes.GroupBy(_ => "all"),
        ];
        foreach (IGrouping<string, Outcome> group in groups)
        {
            table.Row([
                group.Key,
                $"{group.Count()}",
                Mean(group.Select(outcome => outcome.Ari(outcome.Given))),
                Mean(group.Select(outcome => outcome.Ari(outcome.Chosen))),
                Mean(group.Select(outcome => outcome.SeedsAgree)),
                .. everywhere.Select(method => Mean(group.Select(outcome => outcome.Ari(outcome.Rivals[method])))),
            ]);
        }

        table.Save();
    }

    private sealed record Outcome(
        LabelledGraph Set,
        Attempt[] Given,
        Attempt[] Chosen,
        Dictionary<string, Attempt> Rivals
    )
    {
        public string Kind => StudyData.KindOf(Set.Name);

        public double SeedsAgree => Given[1..].Average(fit => Agreement.Between(Given[0].Labels, fit.Labels).Ari);

        public double Ari(params Attempt[] attempts) => attempts.Average(attempt => Set.Score(attempt.Labels).Ari);
    }
}
