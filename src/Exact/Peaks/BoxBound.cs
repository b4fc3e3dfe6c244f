using System.Runtime.CompilerServices;

namespace Bosonic.Exact;

/// <summary>What is proved about the terms in a box.</summary>
/// <param name="Log">An upper bound on the logarithm of the sum of their moduli.</param>
/// <param name="Sensitivity">
/// Z ≥ 16: if each λ_k moves by up to s_k/Z, that bound holds for the moved terms after it is raised by 1.032.
/// </param>
/// <param name="LogCentre">About the logarithm of the term at the centre. For choices only.</param>
internal readonly record struct BoxMass(double Log, double Sensitivity, double LogCentre);

/// <summary>Bounds the terms in a box of a <see cref="PeakGrid"/>, in doubles. Each thread needs its own.</summary>
/// <remarks>
/// <para>
/// <b>The bound.</b> log x ≤ log a − 1 + x/a for any a &gt; 0. So for any a_k, a term has
/// 2·log |Π λ^n| ≤ Σ n_k (log a_k − 1) + q, with q = Σ (n_k/a_k)|λ_k|². Write P[k,l] = V[k,l]·z_l at the centre of the box,
/// Q[l,j] = Σ_k (n_k/a_k)·P[k,l]·conj P[k,j], and Δ for the angles from the centre. Then, with x = Δ_l − Δ_j,
/// </para>
/// <para>q = q(centre) + 2 Σ_{l&lt;j} (Re Q[l,j]·(cos x − 1) − Im Q[l,j]·x + Im Q[l,j]·(x − sin x)).</para>
/// <para>
/// Here 0 ≤ 1 − cos x ≤ min(x²/2, 2) and |x − sin x| ≤ min(|x|³/6, |x| + 1). What is left is linear in Δ. On an axis where
/// it has a slope of γ a step, the exponentials sum to at most the largest times min(length, 1 + 1/γ).
/// </para>
/// <para>
/// <b>Its rounding</b>, with u = 2^−53 and Z = Σ (n_k/a_k)·s_k². The a_k are whatever was computed. The computed P of a row
/// are within (η + 11u)·s_k of the true ones in all, so for η ≤ 2^−30 the true q is within 3ηZ + 23uZ of theirs. The parts
/// of the Q[l,j] total at most Z in modulus, and so do those of q(centre). Each passes through fewer than K + L² + 32
/// roundings on its way to the result, those of the angles included, and is multiplied by at most 1 + 2 + 2π + (2π + 1) &lt; 17,
/// as |x| ≤ 2π. The n_k (log a_k − 1) have fewer roundings, and so has the logarithm of the number of points, which is below
/// 21L. So 32(K + L² + 32)·u·(Z + Σ n_k (1 + |log a_k|)) + 3ηZ covers all, and twice over, as the logarithm of a term has
/// half of it. Z is taken 16 too large, which covers underflow.
/// </para>
/// <para>
/// <b>The cap.</b> With every a_k = 1, q ≤ N by <see cref="TiltedTorus"/>, so no term exceeds 1. That needs no rounding, and
/// serves where it is the smaller bound.
/// </para>
/// <para>
/// <b>Sensitivity.</b> |λ_k| ≤ s_k, so moving λ_k by s_k/Z raises |λ_k|² by at most (2/Z + 1/Z²)·s_k², and q/2 by 1 + 1/2Z.
/// </para>
/// </remarks>
internal sealed class BoxBound
{
    private const double LeastSensitivity = 16;
    private const double MaxSumError = 1.0 / (1 << 30);

    // a_k should be about the mean of |λ_k|² over the box, and not so small that rounding swamps the bound.
    private const double SpreadShare = 0.15;
    private const double LeastShare = 1.0 / (1L << 36);

    // Covers the roundings of a sum of up to 2^20 positive parts, and of a logarithm below 1,000.
    private const double Margin = 1e-9;

    private readonly PeakGrid _grid;
    private readonly int _columns;
    private readonly Complex[] _entries;
    private readonly double[] _moduli;
    private readonly double[] _steps;
    private readonly double _rounding;
    private readonly double _capSensitivity;
    private readonly Complex[] _nodes;
    private readonly Complex[] _parts;
    private readonly Complex[] _pairs;
    private readonly double[] _reaches;
    private readonly double[] _slopes;

    public BoxBound(PeakGrid grid)
    {
        (_grid, _columns) = (grid, grid.Axes + 1);
        _entries = [.. grid.Rounded.Cast<DoubleDouble>().Select(entry => new Complex(entry.Re, entry.Im))];
        _moduli = Array.ConvertAll(_entries, entry => Math.Sqrt(Square(entry)));
        _steps = Array.ConvertAll(grid.Circles, circle => Math.Tau / circle.Order);
        _rounding = 32 * (grid.Margins.Rows.Length + (_columns * _columns) + 32) * DoubleDoubleLanes.Unit;
        _capSensitivity =
            (grid.Margins.Rows.Zip(grid.RowSizes, (count, size) => count * size * size).Sum() + LeastSensitivity) * (1 + Margin);
        (_nodes, _parts, _pairs) = (new Complex[_columns], new Complex[_columns], new Complex[_columns * _columns]);
        (_reaches, _slopes) = (new double[_columns], new double[_columns]);
        _nodes[0] = 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BoxMass Of(ReadOnlySpan<int> box)
    {
        double points = 1;
        for (int axis = 0; axis < _steps.Length; axis++)
        {
            // The centre has length/2 points after it, and as many or one fewer before.
            int length = box[(2 * axis) + 1];
            _nodes[axis + 1] = _grid.Circles[axis].Approximate(box[2 * axis] + ((length - 1) / 2));
            _reaches[axis + 1] = length / 2 * _steps[axis];
            points *= length;
        }

        (double centre, double sensitivity, double logSizes) = AtCentre();
        double log = centre + Curvature() + (_rounding * (sensitivity + logSizes)) + (3 * _grid.SumError * sensitivity),
            effective = 1;
        for (int axis = 0; axis < _steps.Length; axis++)
        {
            int length = box[(2 * axis) + 1];
            double slope = Math.Abs(_slopes[axis + 1]) * _steps[axis];
            log += slope * (_slopes[axis + 1] > 0 ? length / 2 : (length - 1) / 2);
            effective *= Math.Min(length, 1 + (1 / slope));
        }

        log += Portable.Log(effective);
        double cap = Portable.Log(points) + Margin;
        return log < cap && _grid.SumError <= MaxSumError ? new(log, sensitivity, centre) : new(cap, _capSensitivity, centre);
    }

    private static double Square(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);

    // Chooses the a_k and forms Q. Returns the bound at the centre, Z, and Σ n_k (1 + |log a_k|).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Log, double Sensitivity, double LogSizes) AtCentre()
    {
        (double log, double sensitivity, double logSizes) = (0, LeastSensitivity, 0);
        int[] counts = _grid.Margins.Rows;
        Span<Complex> parts = _parts,
            pairs = _pairs;
        pairs.Clear();
        for (int row = 0; row < counts.Length; row++)
        {
            (Complex sum, double spread) = (0, 0);
            for (int column = 0; column < parts.Length; column++)
            {
                sum += parts[column] = _entries[(row * parts.Length) + column] * _nodes[column];
                spread += _moduli[(row * parts.Length) + column] * _reaches[column];
            }

            double size = _grid.RowSizes[row] * _grid.RowSizes[row],
                level = Square(sum) + (SpreadShare * spread * spread) + (LeastShare * size),
                weight = counts[row] / level,
                logLevel = Portable.Log(level);
            log += (counts[row] * (logLevel - 1)) + (weight * Square(sum));
            sensitivity += weight * size;
            logSizes += counts[row] * (1 + Math.Abs(logLevel));
            for (int first = 0, pair = 0; first < parts.Length; first++)
            {
                Complex weighted = parts[first] * weight;
                for (int second = first + 1; second < parts.Length; second++)
                {
                    pairs[pair++] += weighted * Complex.Conjugate(parts[second]);
                }
            }
        }

        return (log / 2, sensitivity * (1 + Margin), logSizes);
    }

    // The most that the parts of q/2 beyond the linear one can add. It also leaves the gradient of q/2 in the slopes.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Curvature()
    {
        double sum = 0;
        Array.Clear(_slopes);
        for (int first = 0, pair = 0; first < _columns; first++)
        {
            for (int second = first + 1; second < _columns; second++, pair++)
            {
                (double re, double im) = (_pairs[pair].Real, _pairs[pair].Imaginary);
                double x = _reaches[first] + _reaches[second];
                sum += (Math.Max(0, -re) * Math.Min(x * x / 2, 2)) + (Math.Abs(im) * Math.Min(x * x * x / 6, x + 1));
                _slopes[first] -= im;
                _slopes[second] += im;
            }
        }

        return sum;
    }
}
