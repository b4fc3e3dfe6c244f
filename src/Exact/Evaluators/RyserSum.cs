namespace Bosonic.Exact;

/// <summary>
/// Ryser's formula with r_l copies of column l struck out: c = Σ_r Π_l (−1)^(r_l) / (r_l! (m_l − r_l)!) · Π_k (U(m − r))_k^(n_k).
/// It is a finite difference of order N of a polynomial of degree N, so shifting every node leaves it unchanged.
/// </summary>
internal sealed class RyserSum(Margins margins, int shift = 0)
    : GridSum(margins, Array.ConvertAll(margins.Columns, count => count + 1))
{
    public override Method Method => Method.Ryser;

    public override string Name => "ryser";

    public override Evaluator Alternative => new RyserSum(Margins, shift + 1);

    protected override Axis<T> MakeAxis<T, TRing>(TRing ring, int column)
    {
        int count = Margins.Columns[column];
        T[] inverses = Ring.InverseFactorials<T, TRing>(ring, count);
        Axis<T> axis = new(new T[count + 1], new T[count + 1]);
        for (int struck = 0; struck <= count; struck++)
        {
            T weight = ring.Multiply(inverses[struck], inverses[count - struck]);
            axis.Nodes[struck] = ring.FromInteger(count - struck + shift);
            axis.Weights[struck] = struck % 2 == 0 ? weight : ring.Subtract(ring.FromInteger(0), weight);
        }

        return axis;
    }
}
