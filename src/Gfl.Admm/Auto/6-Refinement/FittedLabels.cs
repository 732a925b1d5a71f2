namespace Gfl.Admm.Auto;

/// <summary>What <see cref="LabelFit"/> ends with.</summary>
/// <param name="Rule">Labels new nodes.</param>
/// <param name="LogOdds">[node][cluster], of the fitted nodes.</param>
/// <param name="AttributeGain">In log-likelihood over a single cluster, in nats for each node.</param>
/// <param name="FollowUnlikeLinks">Whether links between unlike nodes had a say.</param>
internal sealed record FittedLabels(LabelRule Rule, FloatMatrix LogOdds, double AttributeGain, bool FollowUnlikeLinks)
{
    public int K => LogOdds.Columns;

    public FloatMatrix Memberships(Backend backend) =>
        MeanField.Softmax(backend, LogOdds.Scaled(Rule.InverseTemperature));
}
