using System.Globalization;
using System.Text;

namespace Bosonic.Exact;

/// <summary>Writes a cyclotomic number in the syntax of matrix entries, with no spaces.</summary>
internal static class CyclotomicText
{
    public static string Format(Cyclotomic value)
    {
        StringBuilder text = new();
        foreach (Monomial term in value.Terms)
        {
            text.Append(
                    term.Coefficient.Sign < 0 ? "-"
                    : text.Length > 0 ? "+"
                    : ""
                )
                .Append(Unsigned(term));
        }

        return text.Length == 0 ? "0" : text.ToString();
    }

    private static string Unsigned(Monomial term)
    {
        BigInteger top = BigInteger.Abs(term.Coefficient.Numerator),
            bottom = term.Coefficient.Denominator;
        string root = $"sqrt({Digits(term.Radicand)})";
        bool rootBelow = bottom == term.Radicand;
        List<string> factors = top.IsOne ? [] : [Digits(top)];
        if (!term.Radicand.IsOne && !rootBelow)
        {
            factors.Add(root);
        }

        if (!term.Turn.IsZero)
        {
            Rational halfTurns = term.Turn * 2;
            string count = halfTurns.Numerator.IsOne ? "" : Digits(halfTurns.Numerator) + "*";
            factors.Add(term.Turn == Cyclotomic.QuarterTurn ? "i" : $"exp({count}pi*i/{Digits(halfTurns.Denominator)})");
        }

        string numerator = factors.Count == 0 ? "1" : string.Join('*', factors);
        return bottom.IsOne ? numerator : $"{numerator}/{(rootBelow ? root : Digits(bottom))}";
    }

    private static string Digits(BigInteger value) => value.ToString(CultureInfo.InvariantCulture);
}
