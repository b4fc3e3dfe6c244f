namespace Bosonic.Exact;

/// <summary>
/// The terms of Glynn's formula, per = 2^(1−N) Σ_δ Π δ_l · Π_k (Σ_l A[k,l] δ_l), over the signs δ of all columns but one.
/// The m signs of a repeated column sum to m − 2j, with the weight (−1)^j C(m, j), so they make only m + 1 terms.
/// </summary>
/// <remarks>
/// The first columns, all single, are inner: first the fast ones and then the slow. A choice for the others is a point. The last
/// column is single too, and keeps the sign +1.
/// </remarks>
internal sealed class GlynnShape
{
    /// <summary>
    /// Up to here the weights are doubles, and no bound underflows. Any more single bosons would take a century.
    /// </summary>
    public const int MaxTotal = 56;

    public const int LeastInner = 2;

    /// <summary>More inner columns would save little time, and widen the bound.</summary>
    public const int MostInner = 12;

    /// <summary>The points in the widest vector. Slices are cut between such groups.</summary>
    public const int Group = (int)LaneWidth.Bits512;

    /// <param name="margins">The counts, in decreasing order. More than <paramref name="inner"/> columns must be single.</param>
    /// <param name="inner">The number of inner columns.</param>
    public GlynnShape(Margins margins, int inner)
    {
        (Margins, Fast, Slow, Pairs) = (margins, inner / 2, inner - (inner / 2), (int)(margins.Total + 1) / 2);
        (int repeated, int columns) = (margins.Columns.Length - Singles(margins), margins.Columns.Length);
        Columns = new int[columns];
        for (int place = 0; place < columns; place++)
        {
            Columns[place] =
                place < inner ? repeated + place
                : place < inner + repeated ? place - inner
                : place;
            Points *= place >= inner && place < columns - 1 ? Count(place) + 1 : 1;
        }
    }

    public Margins Margins { get; }

    /// <summary>The matrix's column at each place.</summary>
    public int[] Columns { get; }

    public int Fast { get; }

    public int Slow { get; }

    public int Inner => Fast + Slow;

    public long Points { get; } = 1;

    public long Groups => (Points + Group - 1) / Group;

    /// <summary>Rows are taken two at a time, each as often as it is repeated.</summary>
    public int Pairs { get; }

    public static int Singles(Margins margins) => margins.Columns.AsSpan().Count(1);

    public int Count(int place) => Margins.Columns[Columns[place]];

    /// <summary>
    /// Writes the sums of signs that a number stands for, a stride apart, for some places; and gives their weight.
    /// </summary>
    public double Decode(long number, int first, int places, Span<double> sums, int stride)
    {
        long weight = 1;
        for (int place = 0; place < places; place++)
        {
            int count = Count(first + place);
            (number, long minus) = count == 1 ? (number >> 1, number & 1) : Math.DivRem(number, count + 1);
            sums[place * stride] = count - (2 * minus);
            for (int taken = 0; taken < minus; taken++)
            {
                weight = count == 1 ? -weight : -weight * (count - taken) / (taken + 1);
            }
        }

        return weight;
    }
}
