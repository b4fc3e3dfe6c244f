namespace Bosonic.Asymptotic;

/// <summary>
/// (1 − s)·target + s·γ·start, for one thread. The last two equations keep a step orthogonal to the current x and y,
/// so a path never leaves its chart of the projective spaces.
/// </summary>
internal sealed class Homotopy(ScalingEquations target, IBilinearSystem start, Complex gamma)
{
    private readonly Complex[] _targetValues = new Complex[target.Size];
    private readonly Complex[] _startValues = new Complex[target.Size];
    private readonly Complex[] _chart = new Complex[target.Size];

    public ScalingEquations Target => target;

    public SmallLu Jacobian { get; } = new(target.Size);

    /// <summary>Scales x and y to unit length and centres the chart on them.</summary>
    public void Recentre(Span<Complex> z)
    {
        double xLength = Vectors.Norm(z[..target.Rows]),
            yLength = Vectors.Norm(z[target.Rows..]);
        for (int index = 0; index < z.Length; index++)
        {
            z[index] /= index < target.Rows ? xLength : yLength;
            _chart[index] = Complex.Conjugate(z[index]);
        }
    }

    /// <summary>Fills <see cref="Jacobian"/>, and writes the values of the equations.</summary>
    public void Linearise(ReadOnlySpan<Complex> z, double s, Span<Complex> values)
    {
        Array.Clear(Jacobian.Entries);
        target.Evaluate(z, 1 - s, _targetValues, Jacobian);
        start.Evaluate(z, s * gamma, _startValues, Jacobian);
        _chart.AsSpan(..target.Rows).CopyTo(Jacobian.Row(target.Size - 2));
        _chart.AsSpan(target.Rows..).CopyTo(Jacobian.Row(target.Size - 1)[target.Rows..]);
        for (int index = 0; index < values.Length; index++)
        {
            values[index] = ((1 - s) * _targetValues[index]) + (s * gamma * _startValues[index]);
        }
    }

    /// <summary>The derivative of the path as s falls.</summary>
    public void Tangent(ReadOnlySpan<Complex> z, double s, Span<Complex> tangent)
    {
        Linearise(z, s, tangent);
        for (int index = 0; index < tangent.Length; index++)
        {
            tangent[index] = (gamma * _startValues[index]) - _targetValues[index];
        }

        Jacobian.Factor();
        Jacobian.Solve(tangent);
    }

    /// <summary>One step of Newton's method, in place.</summary>
    public (double Residual, double Length) Correct(Span<Complex> z, double s)
    {
        Span<Complex> step = stackalloc Complex[z.Length];
        Linearise(z, s, step);
        double residual = Vectors.Norm(step);
        Jacobian.Factor();
        Jacobian.Solve(step);
        Vectors.Step(z, -1, step, z);
        return (residual, Vectors.Norm(step));
    }
}
