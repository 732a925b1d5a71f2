using Gfl.Admm.Auto;

namespace Gfl.Admm.Storage;

/// <summary>The auto preset's rule, from format version 2 on.</summary>
internal static class LabelRuleSections
{
    private const string Start = "labels.start";
    private const string Gaussians = "labels.gaussians";
    private const string WordTotals = "labels.words";
    private const string Affinities = "labels.links";

    public static bool IsIn(Archive archive) => ClassifierSections.IsIn(archive, Start);

    public static void Write(Archive archive, LabelRule rule)
    {
        ClassifierSections.Write(archive, Start, rule.Start.Classifier);
        archive.PutFlag("labels.start.averages", rule.Start.Averages);
        ClassifierSections.Write(archive, Gaussians, rule.Gaussians, coupling: rule.Links?.Coupling ?? 0);
        archive.PutOne("labels.evidence", rule.MixingWeights.Evidence);
        archive.PutOne("labels.vote", rule.MixingWeights.Consensus);
        archive.PutOne("labels.sharpness", rule.InverseTemperature);
        if (rule.Words is not null)
        {
            archive.Put(WordTotals, rule.Words.Totals.Values);
            archive.PutOne("labels.words.unit", rule.Words.Unit);
        }

        if (rule.Links is not null)
        {
            archive.Put(Affinities, rule.Links.Affinities.Values);
        }
    }

    public static LabelRule Read(Archive archive, FittedAuto auto, int components)
    {
        int latent = auto.Model.Linear.Latent;
        bool averages = archive.GetFlag("labels.start.averages");
        Classifier start = ClassifierSections.Read(archive, Start, averages ? 2 * latent : latent, components);
        return new LabelRule
        {
            Start = new StartRule(start, averages),
            Gaussians = ClassifierSections.Read(archive, Gaussians, latent, components),
            Words = archive.Has(WordTotals) ? ReadWords(archive, auto, components) : null,
            Links = archive.Has(Affinities) ? ReadLinks(archive, components) : null,
            MixingWeights = new MixingWeights(
                archive.GetOne<double>("labels.evidence", min: 0, max: 1),
                archive.GetOne<double>("labels.vote", min: 0, max: 1)
            ),
            InverseTemperature = archive.GetOne<double>("labels.sharpness", min: double.Epsilon),
        };
    }

    private static WordRule ReadWords(Archive archive, FittedAuto auto, int components)
    {
        Archive.Expect(auto.Words is not null, "its clusters have words, but its nodes have none");
        FloatMatrix totals = archive.GetFloatMatrix(WordTotals, auto.Words!.Vocabulary, components, min: 0);
        return new WordRule(totals, archive.GetOne<double>("labels.words.unit", min: double.Epsilon));
    }

    private static LinkRule ReadLinks(Archive archive, int components)
    {
        DoubleMatrix affinities = archive.GetDoubleMatrix(Affinities, components, components, min: double.Epsilon);
        return new LinkRule(affinities, ClassifierSections.ReadCoupling(archive, Gaussians));
    }
}
