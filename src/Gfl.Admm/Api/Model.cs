using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Gfl.Admm.Fitting;
using Gfl.Admm.Storage;

namespace Gfl.Admm;

/// <summary>
/// An immutable fitted model, which can be stored, clustered again with another k, and applied to new nodes.
/// </summary>
public sealed class Model
{
    internal Model(FittedModel fitted) => Fitted = fitted;

    /// <summary>The options of the fit, with the preset's defaults filled in.</summary>
    public FitOptions Options => Fitted.Fit.Options;

    /// <summary>The graph that was fitted.</summary>
    public Graph Graph => Fitted.Fit.Graph;

    /// <summary>The cluster of each fitted node.</summary>
    public ImmutableArray<int> Clusters => ImmutableCollectionsMarshal.AsImmutableArray(Fitted.Clusters);

    /// <summary>The names of the fitted nodes, or empty if they were given none.</summary>
    public ImmutableArray<string> NodeNames => ImmutableCollectionsMarshal.AsImmutableArray(Fitted.NodeNames);

    /// <summary>The batch of each fitted node, or empty if there were none.</summary>
    public ImmutableArray<string> Batches =>
        Fitted.Fit.Batches?.Index is BatchIndex index ? [.. index.OfNode.Select(batch => index.Names[batch])] : [];

    internal FittedModel Fitted { get; }

    /// <summary>Reads a model of this or any earlier release.</summary>
    /// <param name="stream">Left open.</param>
    /// <exception cref="InputException">It is not a model, is damaged, or comes from a later release.</exception>
    public static Model Load(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new Model(ModelFile.Load(stream));
    }

    /// <summary>The same model, with a name for each fitted node.</summary>
    /// <param name="names">In the order of the nodes.</param>
    /// <exception cref="InputException">There is not one for each node.</exception>
    public Model WithNodeNames(IEnumerable<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        string[] given = [.. names];
        Require.That(given.Length == Graph.Nodes, $"got {given.Length} names for {Graph.Nodes} nodes");
        return new Model(Fitted with { NodeNames = given });
    }

    /// <summary>Writes the model in the versioned, checksummed format of model.gfl.</summary>
    /// <param name="stream">Left open.</param>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ModelFile.Save(Fitted, stream);
    }
}
