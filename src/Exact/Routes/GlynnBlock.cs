namespace Bosonic.Exact;

/// <summary>
/// What the routes of Glynn's sum need to know about a block. Each fact is found once, and only if it is asked for.
/// </summary>
internal sealed class GlynnBlock(Block block)
{
    // Below these, the general sum has less to set up.
    private const int LeastBosons = 8;
    private const int LeastSingles = 5;

    private const int MostTimesLonger = 8;

    private (bool Transposed, SplitEntries? Entries)? _twoLimbs;
    private (GlynnShape Shape, bool Transposed)? _cheapest;
    private bool? _isReal;

    public Margins Margins => block.Margins;

    public bool IsReal => _isReal ??= block.IsReal;

    /// <summary>Whether there are enough single bosons, and the general sum is not far shorter on the other side.</summary>
    public bool IsSuited =>
        Margins.Total is >= LeastBosons and <= GlynnShape.MaxTotal
        && (GlynnShape.Singles(Margins) >= LeastSingles || GlynnShape.Singles(Margins.Transposed) >= LeastSingles)
        && Math.ScaleB(Cheapest.Shape.Points, Cheapest.Shape.Inner)
            <= MostTimesLonger * Math.Min(TorusGrid.Terms(Margins), TorusGrid.Terms(Margins.Transposed));

    /// <summary>The side and the inner columns that cost least, for a block with enough single bosons.</summary>
    public (GlynnShape Shape, bool Transposed) Cheapest => _cheapest ??= FindCheapest();

    /// <summary>That of the cheapest side, or null if the entries do not suit floating point.</summary>
    public Balancing? Balancing =>
        field ??= Entries(Cheapest.Transposed, 2) is { } entries ? new(entries, Cheapest.Shape.Margins, BalancingRounds) : null;

    // No more than a small share of the sum's work.
    private int BalancingRounds => (int)Math.Clamp(Cheapest.Shape.Points / 4, 30, 5000);

    public SplitEntries? Entries(bool transposed, int limbs)
    {
        if (limbs == 2 && _twoLimbs?.Transposed == transposed)
        {
            return _twoLimbs.Value.Entries;
        }

        SplitEntries? entries = SplitEntries.Of((transposed ? block.Transposed : block).Entries, IsReal, limbs);
        _twoLimbs = limbs == 2 ? (transposed, entries) : _twoLimbs;
        return entries;
    }

    // The arithmetic hardly changes which is best.
    private (GlynnShape, bool) FindCheapest()
    {
        (GlynnShape Shape, bool Transposed, double Seconds) best = (null!, false, double.PositiveInfinity);
        foreach (bool transposed in (ReadOnlySpan<bool>)[false, true])
        {
            Margins margins = transposed ? Margins.Transposed : Margins;
            int most = Math.Min(GlynnShape.Singles(margins) - 1, GlynnShape.MostInner);
            for (int inner = most; inner >= LeastSingles - 1; inner--)
            {
                GlynnShape shape = new(margins, inner);
                double seconds = new GlynnCosts(2, IsReal).Of(shape).Reference;
                best = seconds < best.Seconds ? (shape, transposed, seconds) : best;
            }
        }

        return (best.Shape, best.Transposed);
    }
}
