namespace Bosonic.Verify;

/// <summary>
/// The other orders in which a vector may list its outputs. It has them all, so their truths are known already.
/// </summary>
internal static class OtherOrders
{
    public static IEnumerable<(string Words, Func<CertifiedClaim, Truth> Truth)> Of(CertifiedClaim[] rows, BasisOrder assumed)
    {
        BasisOrder other = assumed == BasisOrder.Descending ? BasisOrder.Ascending : BasisOrder.Descending;
        const string Unnamed =
            "in the order that compares the last mode first, as lightworks has it; save the states beside the values";
        static IReadOnlyList<int> Backwards(CertifiedClaim row) => row.Claim.Output.Reverse().ToArray();
        yield return ($"in {Json.Name(other)} order (--basis {Json.Name(other)})", Reordered(rows, block => block.Reverse()));
        yield return (Unnamed, Reordered(rows, block => block.OrderBy(Backwards, CountsComparer.Instance)));
    }

    // The order applies within each input and total.
    private static Func<CertifiedClaim, Truth> Reordered(
        CertifiedClaim[] rows,
        Func<IEnumerable<CertifiedClaim>, IEnumerable<CertifiedClaim>> order
    )
    {
        Dictionary<CertifiedClaim, Truth> truths = rows.GroupBy(row => row.Claim.Input, CountsComparer.Instance)
            .SelectMany(group => group.GroupBy(row => Occupations.Total(row.Claim.Output)))
            .SelectMany(block => block.Zip(order(block)))
            .ToDictionary(pair => pair.First, pair => pair.Second.Truth);
        return row => truths[row];
    }
}
