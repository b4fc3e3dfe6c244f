using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>A phase as a program reported it: a number of radians, degrees or half turns.</summary>
/// <param name="Number">Its exponent is modest.</param>
/// <param name="Unit">One of the constants here; empty if the text names none, which counts as radians.</param>
internal sealed partial record ClaimedPhase(ClaimedNumber Number, string Unit)
{
    public const string Radians = " rad";
    public const string Degrees = "°";
    public const string HalfTurns = " pi";

    private const int MaxSize = 1_000_000_000;

    private static readonly Scalar s_pi = Scalar.Parse("pi");

    /// <summary>Half a unit in its last printed place, as an angle, estimated.</summary>
    public double HalfWidth => InRadians(Number.HalfUnit).ToComplex().Real;

    /// <summary>In radians, estimated.</summary>
    public double Angle => Number.Value is Rational value ? InRadians(value).ToComplex().Real : double.NaN;

    public static ClaimedPhase Parse(string text, bool binary)
    {
        text = Spelling.Unwrap(text);
        Match unit = UnitName().Match(text);
        string number = text[..^unit.Length];
        if (unit.Groups["pi"].Success)
        {
            // The 1 that "pi" and "-pi/2" leave out is exact, so it is written as a fraction.
            string divisor = unit.Groups["divisor"].Value;
            number = number.Trim() is "" or "-" ? $"{number}1{(divisor.Length > 0 ? divisor : "/1")}" : number + divisor;
        }

        ClaimedNumber parsed = ClaimedNumber.Parse(number);
        return parsed.Exponent != 0 || parsed.Value?.Abs() > MaxSize
            ? throw new InvalidInputException($"the phase '{Text.Shorten(text)}' is out of range")
            : new(
                binary ? parsed.AsDouble() : parsed,
                unit.Groups["pi"].Success ? HalfTurns
                    : unit.Groups["degrees"].Success ? Degrees
                    : unit.Success ? Radians
                    : ""
            );
    }

    /// <summary>e^(−iφ) for φ so many of its units, which turns a number of that phase onto the positive axis.</summary>
    public Enclosure Undoing(Rational units, int digits) =>
        Scalar.Parse($"exp(-i*({InRadians(units)}))").Enclose(Math.Min(digits, Judge.MaxDigits));

    /// <summary>An angle in radians, written in the unit of this phase.</summary>
    public string InItsUnit(double radians) => Figures.Brief(radians / InRadians(1).ToComplex().Real, digits: 12) + Unit;

    /// <summary>Larger by about so many radians.</summary>
    public ClaimedPhase Turned(double radians) =>
        this with
        {
            Number = Number with { Value = Number.Value + Rational.FromDouble(radians / InRadians(1).ToComplex().Real) },
        };

    private Scalar InRadians(Rational units) =>
        Unit switch
        {
            Degrees => units / 180 * s_pi,
            HalfTurns => units * s_pi,
            _ => units,
        };

    [GeneratedRegex(
        @" *(?:(?<degrees>°|deg(?:rees?)?)|rad(?:ians?)?|\*? *(?<pi>pi|π)(?<divisor> */ *[0-9]+)?(?: rad)?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex UnitName();
}
