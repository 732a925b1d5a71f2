using Gfl.Kernels.Lasso;

namespace Gfl.Admm.Auto;

/// <summary>
/// The auto preset's ADMM for the graph-fused LASSO, which weighs each node's evidence and each edge's share. It
/// sweeps some problems on one graph together, and every variable starts at zero.
/// </summary>
internal sealed class DampedLasso
{
    /// <summary>What a remote device is given before the host looks whether more is needed.</summary>
    private const int SweepsPerLook = 24;

    // The entries of a verdict.
    private const int Primal = 0;
    private const int Dual = 1;
    private const int FusedShare = 2;
    private const int Settled = 3;
    private const int VerdictLength = 4;

    private readonly Backend backend;
    private readonly FlowRoutes routes;
    private readonly DampedVariables variables;
    private readonly DeviceArray<float> flows;
    private readonly DeviceArray<float> settled;
    private readonly DeviceArray<float> terms;

    /// <summary>[check since the last look][problem][entry].</summary>
    private readonly DeviceArray<float> verdicts;

    public DampedLasso(Arena arena, FlowRoutes routes, int stride, int problems)
    {
        backend = arena.Backend;
        this.routes = routes;
        Mu = arena.Allocate<float>((long)problems * routes.Nodes * stride);
        Sums = arena.Allocate<float>((long)problems * routes.Edges * stride);
        Slacks = arena.Allocate<float>((long)problems * routes.Edges);
        flows = arena.Allocate<float>((long)problems * routes.Rows * stride);
        settled = arena.Allocate<float>(problems);
        terms = arena.AllocateUnset<float>((long)problems * routes.Parts * VerdictLength);
        verdicts = arena.AllocateUnset<float>(SweepsPerLook * problems * VerdictLength);
        variables = new DampedVariables(problems, stride, Mu, Sums, Slacks, flows, settled);
    }

    /// <summary>[problem][node][stride].</summary>
    public DeviceArray<float> Mu { get; }

    /// <summary>nu + w, [problem][edge][stride].</summary>
    public DeviceArray<float> Sums { get; }

    /// <summary>[problem][edge]: the share of the sum that is w.</summary>
    public DeviceArray<float> Slacks { get; }

    public void Sweep(Evidence evidence, Penalty penalty, bool isChecked = false)
    {
        // Gamma may be 0 when its penalty is.
        float threshold = penalty.Linear == 0 ? 0 : (float)(penalty.Linear / penalty.Gamma);
        float shrink = penalty.Quadratic == 0 ? 1 : (float)(penalty.Gamma / (penalty.Gamma + penalty.Quadratic));
        backend.Run(new DampedMuUpdate(routes, variables, evidence, (float)penalty.Gamma));
        backend.Run(new EdgeShrink(routes, variables, threshold, shrink, terms, Measures: isChecked ? 1 : 0));
    }

    /// <summary>Sweeps each problem until the rule stops it, and says whether all are within its tolerance.</summary>
    /// <param name="history">If given, it receives the last problem's residuals at each check.</param>
    public bool Solve(Evidence evidence, Penalty penalty, StoppingRule rule, List<Residuals>? history = null)
    {
        int checksPerLook = backend.IsRemote ? Math.Max(1, SweepsPerLook / rule.SweepsPerCheck) : 1;
        bool allSettled = false;
        for (int left = rule.MaxChecks; left > 0 && !allSettled; left -= checksPerLook)
        {
            int checks = Math.Min(checksPerLook, left);
            for (int check = 0; check < checks; check++)
            {
                SweepAndCheck(evidence, penalty, rule, verdicts.View.Row(check * variables.Problems, VerdictLength));
            }
            allSettled = Look(checks, history);
        }

        settled.Clear();
        return allSettled;
    }

    /// <summary>Whether each edge's nu is exactly zero.</summary>
    public bool[] ReadFusedEdges() => Array.ConvertAll(Slacks.ToArray(), slack => slack == 1);

    private void SweepAndCheck(Evidence evidence, Penalty penalty, StoppingRule rule, View<float> verdict)
    {
        for (int sweep = 0; sweep < rule.SweepsPerCheck; sweep++)
        {
            Sweep(evidence, penalty, isChecked: sweep == rule.SweepsPerCheck - 1);
        }
        backend.Run(new SweepVerdict(routes, variables, terms, (float)penalty.Gamma, (float)rule.Tolerance, verdict));
    }

    /// <summary>Reads the latest verdicts, and says whether every problem has settled.</summary>
    private bool Look(int checks, List<Residuals>? history)
    {
        var latest = new FloatMatrix(checks * variables.Problems, VerdictLength);
        verdicts.Read(latest.Values);
        for (int check = 0; check < checks; check++)
        {
            Span<float> last = latest[((check + 1) * variables.Problems) - 1];
            history?.Add(new Residuals(last[Primal], last[Dual], last[FusedShare]));

            int stillMoving = 0;
            for (int problem = 0; problem < variables.Problems; problem++)
            {
                stillMoving += latest[(check * variables.Problems) + problem][Settled] > 0 ? 0 : 1;
            }
            if (stillMoving == 0)
            {
                return true;
            }
        }
        return false;
    }
}

/// <summary>An edge costs share (Linear |x| + Quadratic |x|^2 / 2), where x = mu_i - mu_j.</summary>
/// <param name="Linear">The paper's LASSO, which keeps borders sharp.</param>
/// <param name="Quadratic">Keeps a lone extreme node from being a cluster.</param>
/// <param name="Gamma">An edge's augmentation weighs its share of this.</param>
internal readonly record struct Penalty(double Linear, double Quadratic, double Gamma);

/// <summary>When a solve ends.</summary>
/// <param name="MaxChecks">Of the residuals, after which it ends anyway.</param>
internal readonly record struct StoppingRule(double Tolerance, int MaxChecks, int SweepsPerCheck);
