namespace Bosonic.Exact;

/// <summary>
/// What Glynn's sum takes and gives, in terms of one, two or three limbs. These are estimates, for the planner.
/// </summary>
internal readonly record struct GlynnCosts(int Limbs, bool IsReal)
{
    // The reference core starts two vector operations a cycle.
    private const double OperationSeconds = 0.18e-9;
    private const double EntrySeconds = 60e-9;
    private const double ThreeLimbEntrySeconds = 3e-6;
    private const double DecodingOperations = 150;
    private const double ShortestSliceSeconds = 0.01;

    /// <summary>The vector operations for each factor of a term: its sums, its share of the bound, and a product.</summary>
    public int FactorOperations => (IsReal ? (ReadOnlySpan<int>)[5, 14, 70] : [11, 41, 220])[Limbs - 1];

    // For an entry of a table.
    private int EntryOperations => Limbs < 3 ? (IsReal ? 30 : 90) : (IsReal ? 130 : 480);

    /// <summary>About log₂ of the terms' mean modulus over the radius.</summary>
    public double Bits(int pairs) =>
        (53 * Limbs) - PortableMath.Log2(pairs * ((ReadOnlySpan<double>)[70, 2000, 17_000])[Limbs - 1]);

    public static int Slices(GlynnShape shape, Cost cost) => Slice.CountFor(shape.Groups, cost.Residues / ShortestSliceSeconds);

    public Cost Of(GlynnShape shape)
    {
        (int columns, int pairs, double terms) = (shape.Columns.Length, shape.Pairs, 1 << shape.Inner);
        double entries = 1 + (1 << (shape.Fast - 1)) + (1 << (shape.Slow - 1)),
            group =
                ((pairs + 0.5) * terms * FactorOperations)
                + (pairs * ((entries * EntryOperations) + RowSums(columns - shape.Inner)))
                + ((columns - shape.Inner) * DecodingOperations),
            corners = Math.Ceiling(terms / 2 / GlynnShape.Group) * pairs * (RowSums(shape.Inner) + (3 * EntryOperations));
        double cutting = 2 * pairs * columns * (Limbs < 3 ? EntrySeconds : ThreeLimbEntrySeconds);
        return new(
            Serial: 10e-6 + cutting + (corners * OperationSeconds),
            Residues: shape.Groups * group * OperationSeconds,
            Bytes: pairs * Limbs * (IsReal ? 1 : 2) * sizeof(double) * ((terms / 2) + (2 * entries * GlynnShape.Group))
        );
    }

    private double RowSums(int places) => 2 * ((8 * places) + EntryOperations);
}
