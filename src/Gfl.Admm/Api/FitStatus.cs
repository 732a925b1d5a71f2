namespace Gfl.Admm;

/// <summary>How the optimisation ended. Neither is an error.</summary>
public enum FitStatus
{
    /// <summary>It ran all its iterations. The paper's preset has no convergence test and always ends so.</summary>
    IterationLimit,

    /// <summary>The priors stopped moving and the constraints were met.</summary>
    Converged,
}
