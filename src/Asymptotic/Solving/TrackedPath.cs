namespace Bosonic.Asymptotic;

/// <summary>Why a homotopy path ended.</summary>
public enum PathOutcome
{
    /// <summary>At a simple saddle that no other path reached.</summary>
    Regular,

    /// <summary>At a saddle whose Hessian is singular: several have met there.</summary>
    Singular,

    /// <summary>At infinity, as happens when the matrix has zero minors. There is no saddle at its end.</summary>
    AtInfinity,

    /// <summary>It stalled, or ran into another path. A saddle may be missing.</summary>
    Failed,
}

/// <summary>The account of one path of the homotopy.</summary>
public sealed class TrackedPath
{
    private readonly Lazy<double> _condition;

    internal TrackedPath(PathOutcome outcome, ScalingEquations equations, Complex[] end)
    {
        Outcome = outcome;
        Residual = equations.Residual(end);
        _condition = new(() => new Refinement(equations).Condition(end));
    }

    /// <summary>Why it ended.</summary>
    public PathOutcome Outcome { get; }

    /// <summary>The largest relative error of a margin at its end; it may be infinite.</summary>
    public double Residual { get; }

    /// <summary>The condition number of the equations at its end; it may be infinite.</summary>
    public double Condition => _condition.Value;
}
