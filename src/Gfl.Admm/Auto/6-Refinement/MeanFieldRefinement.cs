using Gfl.Kernels.Clustering;

namespace Gfl.Admm.Auto;

/// <summary>Mean field under a fixed model, which moves the borders between clusters to where they fit best.</summary>
/// <param name="WithoutLinks">[node][cluster]: the log-odds from the consensus and the attributes.</param>
/// <param name="Biases">[cluster]: added to those.</param>
/// <param name="WriteField">Writes the log-odds that the links give, from the present memberships.</param>
internal sealed record MeanFieldRefinement(
    MeanField MeanField,
    DeviceMatrix WithoutLinks,
    float[] Biases,
    Action<DeviceMatrix> WriteField,
    double FullWeight
)
{
    /// <summary>Borders settle well within this. Later steps would only wear small regions away.</summary>
    public const int MaxSteps = 20;

    /// <summary>
    /// With ln k and this many nats from each neighbour, a region holds together but its border can still move.
    /// </summary>
    private const double LeadPerNeighbour = 0.35;

    /// <summary>Of the lead, in each step. A border moves by up to half a node in one, and may be five off.</summary>
    private const double Growth = 1.1;

    /// <summary>The log-odds, once the memberships have stopped moving.</summary>
    /// <param name="graph">The device holds the nodes in its <see cref="NodeOrder"/>.</param>
    /// <param name="anneals">
    /// At their full weight, a map's links freeze every border where the start put it. With this they begin just strong
    /// enough to hold a region together, and grow from there.
    /// </param>
    public FloatMatrix Settle(Backend backend, Graph graph, bool anneals)
    {
        const int Change = 0;
        const int Lead = 1;
        using var arena = new Arena(backend);
        var readout = new Readout(arena, NodeMean.Sums, NodeMean.Sums);
        var leads = new NodeMean(arena, graph.Nodes);
        DeviceMatrix field = WithoutLinks.Like(arena);
        DeviceMatrix nextField = WithoutLinks.Like(arena);

        int k = WithoutLinks.Columns;
        double meanDegree = 2.0 * graph.Edges / graph.Nodes;
        double maxLead = Math.Log(k) + (LeadPerNeighbour * meanDegree);
        double weight = 0;
        for (int step = 0; step < MaxSteps; step++)
        {
            // One read tells both whether the last step moved anything, and how strong the next field is.
            WriteField(nextField);
            MeanField.Changes.SumInto(readout[Change]);
            if (anneals && k > 1)
            {
                backend.Run(new FieldLeads(graph.Nodes, k, nextField, leads.Terms));
                leads.SumInto(readout[Lead]);
            }

            float[][] sums = readout.Read();
            if (step > 0 && weight == FullWeight && MeanField.Changes.Of(sums[Change]) <= MeanField.Settled)
            {
                break;
            }

            double lead = leads.Of(sums[Lead]);
            weight = FullWeight * lead > maxLead ? maxLead / lead : FullWeight;
            (field, nextField) = (nextField, field);
            MeanField.Move(WithoutLinks, field, Biases, weight);
            maxLead *= Growth;
        }

        field.SetSum(1, WithoutLinks, weight, field);
        FloatMatrix logOdds = NodeOrder.On(backend, graph).Download(field);
        logOdds.AddToRows(Biases);
        return logOdds;
    }
}
