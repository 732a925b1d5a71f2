namespace Gfl.Admm.Fitting;

/// <summary>Fitted clusters, in a form that labels any nodes.</summary>
internal interface IClusterRule
{
    /// <summary>[node][cluster].</summary>
    FloatMatrix Memberships(Backend backend, ClusterSpaces spaces);
}
