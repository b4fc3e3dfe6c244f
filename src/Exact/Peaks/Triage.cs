using Wide = Bosonic.Exact.DoubleDoubleLanes;

namespace Bosonic.Exact;

/// <summary>What is done with a box.</summary>
internal enum Treatment
{
    Split,
    Drop,
    Doubles,
    DoubleDoubles,
    Balls,
}

/// <summary>The treatment of a box, and what goes with it.</summary>
internal readonly record struct Ruling(Treatment Treatment, BoxMass Mass)
{
    /// <summary>A proved bound on what dropping it, or summing it in floating point, errs by.</summary>
    public Magnitude Error { get; init; }

    /// <summary>The axis to split, and the length of the first half.</summary>
    public (int Axis, int Length) Cut { get; init; }

    /// <summary>The precision of its balls.</summary>
    public int Precision { get; init; }
}

/// <summary>
/// Gives each box the cheapest treatment whose error is within one allowance. So the tails are dropped, the flanks of a
/// peak are summed in doubles, and only its top needs all the digits. Each thread needs its own.
/// </summary>
/// <remarks>
/// <para>Let B and Z be the box's mass and sensitivity. Its sum in floating point has three kinds of error.</para>
/// <para>
/// <b>The sums.</b> The computed λ_k is off by some e_k of at most η·s_k. A term at λ + te is a polynomial in t. On
/// |t| ≤ 1/ηZ such terms total at most e^1.032·B. So by Cauchy's estimate, for ηZ ≤ 0.01, going from t = 0 to 1 changes them by
/// less than 3ηZ·B, and they then total less than 1.03·B.
/// </para>
/// <para>
/// <b>The products</b> err by <see cref="TermSum{T}.Roundoff"/> of that, and the weights by 68u² an axis: 36u² for a root, and
/// 32u² for multiplying it in. Both are below 2^−19, so the factor 1.04 covers their higher powers and the roundings here.
/// </para>
/// <para><b>Underflow</b> is as in <see cref="TermSum{T}.Underflow"/>, for each point.</para>
/// </remarks>
internal sealed class Triage
{
    private const double MaxMove = 0.01;

    // A ball's product loses up to four units, and its errors should be well within the allowance.
    private const int GuardBits = 8;

    private readonly PeakGrid _grid;
    private readonly BoxBound _bound;
    private readonly double _logAllowance;
    private readonly Magnitude _allowance;
    private readonly int[] _leaf;
    private readonly bool _floats;

    /// <summary>Each box may err by 2^allowance.</summary>
    public Triage(PeakGrid grid, int allowance)
    {
        (_grid, _bound, _leaf) = (grid, new(grid), Leaf(grid.Axes));
        (_logAllowance, _allowance) = (allowance * Portable.Ln2, Magnitude.PowerOfTwo(allowance));

        // Σ ν_k·s_k² ≤ 2K, so this keeps the N-th power of Σ ν_k|λ_k|² below 1.1 for the computed λ too.
        _floats =
            TermSum<Wide>.StaysInRange(grid.Margins) && grid.SumError * grid.Margins.Total * grid.Margins.Rows.Length <= MaxMove;
    }

    /// <summary>The longest sides of a box that is summed in lanes. The first axis lies along them.</summary>
    public static int[] Leaf(int axes) =>
        [.. Enumerable.Range(0, axes).Select(axis => axis == 0 || axes == 2 ? TorusGrid.Lanes : axis < 4 ? 4 : 2)];

    /// <summary>The number of points in a box.</summary>
    public static double Points(ReadOnlySpan<int> box)
    {
        double points = 1;
        for (int place = 1; place < box.Length; place += 2)
        {
            points *= box[place];
        }

        return points;
    }

    public Ruling Judge(ReadOnlySpan<int> box)
    {
        BoxMass mass = _bound.Of(box);
        if (mass.Log <= _logAllowance)
        {
            return new(Treatment.Drop, mass) { Error = Portable.ExpAbove(mass.Log) };
        }

        if (Cut(box, _leaf) is { } cut)
        {
            return new(Treatment.Split, mass) { Cut = cut };
        }

        if (_floats && _grid.SumError * mass.Sensitivity <= MaxMove)
        {
            if (Rounding<DoubleLanes>(mass, box) is var narrow && narrow < _allowance)
            {
                return new(Treatment.Doubles, mass) { Error = narrow };
            }

            if (Rounding<Wide>(mass, box) is var wide && wide < _allowance)
            {
                return new(Treatment.DoubleDoubles, mass) { Error = wide };
            }
        }

        // A term in balls costs as much as a hundred bounds, so the box is cut down to single points first.
        double bits = (mass.Log - _logAllowance + Portable.Log(mass.Sensitivity + _grid.Margins.Total)) / Portable.Ln2;
        return Cut(box, default) is { } finer
            ? new(Treatment.Split, mass) { Cut = finer }
            : new(Treatment.Balls, mass) { Precision = (int)Math.Min(bits + GuardBits, _grid.Precision) };
    }

    // The longest axis that is longer than its side, cut near the middle at a multiple of that side. No sides means 1.
    private static (int Axis, int Length)? Cut(ReadOnlySpan<int> box, ReadOnlySpan<int> sides)
    {
        (int Axis, int Length)? cut = null;
        for (int axis = 0, longest = 0; 2 * axis < box.Length; axis++)
        {
            (int length, int side) = (box[(2 * axis) + 1], sides.IsEmpty ? 1 : sides[axis]);
            if (length > side && length >= longest)
            {
                (cut, longest) = ((axis, (length + side - 1) / side / 2 * side), length);
            }
        }

        return cut;
    }

    private Magnitude Rounding<T>(BoxMass mass, ReadOnlySpan<int> box)
        where T : unmanaged, IComplexLanes<T>
    {
        double products = TermSum<T>.Roundoff(_grid.Margins.Total) + (68 * _grid.Axes * Wide.Unit * Wide.Unit);
        return (Portable.ExpAbove(mass.Log) * new Magnitude((3 * _grid.SumError * mass.Sensitivity) + (1.04 * products)))
            + new Magnitude(Points(box) * TermSum<T>.Underflow);
    }
}
