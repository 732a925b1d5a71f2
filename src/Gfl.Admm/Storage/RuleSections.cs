using System.Diagnostics;
using Gfl.Admm.Auto;
using Gfl.Admm.Fitting;

namespace Gfl.Admm.Storage;

/// <summary>The rule that gives new nodes their memberships. The sections that are present tell its kind.</summary>
internal static class RuleSections
{
    private const string Leading = "rule.leading";
    private const string Blocks = "rule.blocks";
    private const string BlockAffinities = "rule.blocks.affinities";

    public static void Write(Archive archive, IClusterRule rule)
    {
        switch (rule)
        {
            case LabelRule labels:
                LabelRuleSections.Write(archive, labels);
                break;
            case MixtureRule mixtures:
                WriteMixtures(archive, mixtures);
                break;
            case PottsRule potts:
                WriteMixtures(archive, potts.Mixtures);
                ClassifierSections.Write(archive, Leading, potts.OnLeading, potts.Coupling);
                break;
            case BlockRule blocks:
                ClassifierSections.Write(archive, Blocks, blocks.Attributes);
                archive.Put(BlockAffinities, blocks.Affinities.Values);
                break;
            default:
                throw new UnreachableException($"The format has no sections for {rule.GetType().Name}.");
        }
    }

    public static IClusterRule Read(Archive archive, PriorFit fit, int components)
    {
        int latent = fit.Mu.Columns;
        if (ClassifierSections.IsIn(archive, Blocks))
        {
            Classifier attributes = ClassifierSections.ReadUpTo(archive, Blocks, latent, components);
            return new BlockRule(
                attributes,
                archive.GetDoubleMatrix(BlockAffinities, components, components, min: double.Epsilon)
            );
        }

        if (fit.Preset is not FittedAuto auto)
        {
            return ReadMixtures(archive, latent, components);
        }

        if (LabelRuleSections.IsIn(archive))
        {
            return LabelRuleSections.Read(archive, auto, components);
        }

        MixtureRule mixtures = ReadMixtures(archive, latent, components);
        if (!ClassifierSections.IsIn(archive, Leading))
        {
            return mixtures;
        }

        Classifier onLeading = ClassifierSections.ReadUpTo(archive, Leading, auto.Projection.Mean.Length, components);
        return new PottsRule(mixtures, onLeading, ClassifierSections.ReadCoupling(archive, Leading));
    }

    private static void WriteMixtures(Archive archive, MixtureRule rule)
    {
        ClassifierSections.Write(archive, "rule.priors", rule.OnPriors);
        ClassifierSections.Write(archive, "rule.coordinates", rule.OnCoordinates);
    }

    private static MixtureRule ReadMixtures(Archive archive, int latent, int components)
    {
        Classifier onPriors = ClassifierSections.Read(archive, "rule.priors", latent, components);
        Classifier onCoordinates = ClassifierSections.Read(archive, "rule.coordinates", latent, components);
        return new MixtureRule(onPriors, onCoordinates);
    }
}
