using Wide = Bosonic.Exact.DoubleDoubleLanes;

namespace Bosonic.Exact;

/// <summary>Sums boxes by bisection, each as <see cref="Triage"/> rules. Each thread needs its own.</summary>
internal sealed class BoxSum(PeakGrid grid, int allowance, WorkMeter meter)
{
    private readonly Triage _triage = new(grid, allowance);
    private readonly LeafTable _table = new(grid);
    private readonly TermSum<DoubleLanes> _narrow = new(grid.Powers);
    private readonly TermSum<Wide> _wide = new(grid.Powers);
    private Ball _balls;
    private Magnitude _rounding;

    /// <summary>An upper bound on the sum of the moduli of the terms that were dropped.</summary>
    public Magnitude Dropped { get; private set; }

    /// <summary>Holds the sum of the terms that were not dropped.</summary>
    public Ball Kept()
    {
        _narrow.Flush();
        _wide.Flush();
        return _balls.Add(_narrow.Total, grid.Precision).Add(_wide.Total, grid.Precision).Widen(_rounding);
    }

    /// <summary>Adds all the terms of a box, which is left as it was found.</summary>
    public void Add(Span<int> box) => Descend(box, int.MaxValue, null);

    /// <summary>Bisects the whole grid so many times, drops what it can, and lists the boxes that are left.</summary>
    public List<int[]> Prune(int depth)
    {
        List<int[]> left = [];
        Descend(grid.Whole(), depth, left);
        return left;
    }

    private void Descend(Span<int> box, int depth, List<int[]>? left)
    {
        Ruling ruling = _triage.Judge(box);
        if (left is not null && ruling.Treatment != Treatment.Drop && (depth == 0 || ruling.Treatment != Treatment.Split))
        {
            left.Add(box.ToArray());
            return;
        }

        meter.Advance(PeakWork.Of(grid, ruling.Treatment, box).Products);
        switch (ruling.Treatment)
        {
            case Treatment.Split:
                Span<int> side = box.Slice(2 * ruling.Cut.Axis, 2);
                (int start, int length) = (side[0], side[1]);
                side[1] = ruling.Cut.Length;
                Descend(box, depth - 1, left);
                (side[0], side[1]) = (start + ruling.Cut.Length, length - ruling.Cut.Length);
                Descend(box, depth - 1, left);
                (side[0], side[1]) = (start, length);
                break;
            case Treatment.Drop:
                Dropped += ruling.Error;
                break;
            case Treatment.Doubles:
                _table.AddTo(_narrow, box);
                _rounding += ruling.Error;
                break;
            case Treatment.DoubleDoubles:
                _table.AddTo(_wide, box);
                _rounding += ruling.Error;
                break;
            default:
                _balls = _balls.Add(Term(box, ruling.Precision), grid.Precision);
                break;
        }
    }

    // The term at a box of one point, in balls.
    private Ball Term(ReadOnlySpan<int> point, int precision)
    {
        Ball[] nodes = new Ball[grid.Axes];
        Ball weight = Ball.One;
        for (int axis = 0; axis < nodes.Length; axis++)
        {
            RootCircle circle = grid.Circles[axis];
            nodes[axis] = circle.Enclose(point[2 * axis]).Round(precision);
            weight = weight.Multiply(circle.Enclose(circle.WeightOf(point[2 * axis])), precision);
        }

        Ball Sum(int row)
        {
            Ball sum = grid.Entries[row, 0];
            for (int axis = 0; axis < nodes.Length; axis++)
            {
                sum = sum.Add(grid.Entries[row, axis + 1].Multiply(nodes[axis], precision), precision);
            }

            return sum;
        }

        Ball[] factors = [.. grid.Powers.Groups.Select(rows => rows.Select(Sum).Aggregate((a, b) => a.Multiply(b, precision)))];
        Ball term = factors[grid.Powers.Steps[0]];
        foreach (int step in grid.Powers.Steps.AsSpan(1))
        {
            term = term.Multiply(step < factors.Length ? factors[step] : term, precision);
        }

        return term.Multiply(weight, precision);
    }
}
