using MathNet.Numerics.LinearAlgebra;

namespace Bosonic.Asymptotic;

/// <summary>Work at the end of a path: sharpening a solution, and examining a singular one.</summary>
internal sealed class Refinement(ScalingEquations equations)
{
    private const int MaxNewtonSteps = 12;
    private const int MaxDampedSteps = 120;
    private const double RoundingLevel = 1e-14;

    // A root of multiplicity k leaves a residual of about this to the power k at such a distance; a curve leaves none.
    private const double ProbeDistance = 0.15;

    private readonly Homotopy _system = new(equations, equations, Complex.One);

    /// <summary>The iterate of Newton's method with the least relative residual.</summary>
    public Complex[] Sharpen(Complex[] start)
    {
        Complex[] z = [.. start],
            best = start;
        double least = equations.Residual(start);
        for (int step = 0; step < MaxNewtonSteps && least > 4 * Vectors.Epsilon; step++)
        {
            _system.Recentre(z);
            _system.Correct(z, 0);
            double residual = equations.Residual(z);
            if (residual < least)
            {
                (best, least) = ([.. z], residual);
            }
            else if (least < RoundingLevel * equations.Spread(best))
            {
                break;
            }
        }

        return best;
    }

    /// <summary>
    /// A nearby solution by Levenberg–Marquardt, which unlike Newton's method does not wander along a curve of them.
    /// </summary>
    public Complex[] Settle(Complex[] start) => Descend(start, slice: null).Point;

    /// <summary>The condition number of the Jacobian at a point.</summary>
    public double Condition(Complex[] point)
    {
        Complex[] z = [.. point];
        _system.Recentre(z);
        return Array.TrueForAll(z, Complex.IsFinite) ? Linearise(z).Jacobian.ConditionNumber().Real : double.PositiveInfinity;
    }

    /// <summary>
    /// Whether a singular solution lies on a curve or surface of them: a plane across a null direction, some way off,
    /// then still holds a solution, where near an isolated root it holds none.
    /// </summary>
    public bool LiesOnContinuum(Complex[] point, Random random)
    {
        Complex[] z = [.. point];
        _system.Recentre(z);
        var svd = Linearise(z).Jacobian.Svd();
        int nullity = Math.Max(1, svd.S.Count(value => value.Real < 1e-4));
        for (int attempt = 0; attempt < 2 * nullity; attempt++)
        {
            Complex[] mixture = Vectors.RandomPhases(random, nullity);
            MathNet.Numerics.LinearAlgebra.Vector<Complex> normal = svd
                .VT.SubMatrix(z.Length - nullity, nullity, 0, z.Length)
                .TransposeThisAndMultiply(CreateVector.Dense(mixture));
            Complex[] moved = [.. z.Select((value, index) => value + (ProbeDistance * Complex.Conjugate(normal[index])))];
            (Complex[] found, double residual) = Descend(moved, [.. normal]);
            if (residual < RoundingLevel && equations.Residual(found) < 1e-9)
            {
                return true;
            }
        }

        return false;
    }

    private (Complex[] Point, double Residual) Descend(Complex[] start, Complex[]? slice)
    {
        Complex[] z = [.. start];
        _system.Recentre(z);
        double residual = double.PositiveInfinity;
        for (int step = 0; step < MaxDampedSteps && Array.TrueForAll(z, Complex.IsFinite); step++)
        {
            (Matrix<Complex> jacobian, Complex[] values) = Linearise(z);
            residual = Vectors.Norm(values);
            if (residual < Vectors.Epsilon)
            {
                break;
            }

            Matrix<Complex> sliced = slice is null ? jacobian : jacobian.Stack(CreateMatrix.DenseOfRowArrays(slice));
            Matrix<Complex> normal =
                sliced.ConjugateTransposeThisAndMultiply(sliced)
                + CreateMatrix.DenseDiagonal<Complex>(z.Length, (0.1 * residual) + (10 * Vectors.Epsilon));
            Vectors.Step(
                z,
                -1,
                normal.Solve(jacobian.ConjugateTransposeThisAndMultiply(CreateVector.Dense(values))).ToArray(),
                z
            );
        }

        return (z, residual);
    }

    private (Matrix<Complex> Jacobian, Complex[] Values) Linearise(Complex[] z)
    {
        Complex[] values = new Complex[z.Length];
        _system.Linearise(z, 0, values);
        return (CreateMatrix.Dense(z.Length, z.Length, (row, column) => _system.Jacobian.Row(row)[column]), values);
    }
}
