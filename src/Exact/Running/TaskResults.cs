using System.Globalization;

namespace Bosonic.Exact;

/// <summary>How the result of a task is written, exactly, as one line of a stored part.</summary>
internal sealed record TaskResults<T>(Func<T, string> Write, Func<string, T> Read);

internal static class TaskResults
{
    public static TaskResults<long[]> Residues { get; } =
        new(
            residues => string.Join(' ', residues.Select(residue => residue.ToString(CultureInfo.InvariantCulture))),
            line => Array.ConvertAll(line.Split(' '), word => long.Parse(word, CultureInfo.InvariantCulture))
        );

    /// <summary>Five integers for each ball: re, im, their exponent, and the radius as mantissa and exponent.</summary>
    public static TaskResults<Ball[]> Balls { get; } =
        new(
            balls => string.Join(' ', balls.Select(Write)),
            line =>
                [
                    .. line.Split(' ')
                        .Select(word => BigInteger.Parse(word, CultureInfo.InvariantCulture))
                        .Chunk(5)
                        .Select(word => new Ball(
                            word[0],
                            word[1],
                            (long)word[2],
                            word[3].Sign < 0 ? Magnitude.Infinite : new((long)word[3], (long)word[4])
                        )),
                ]
        );

    private static string Write(Ball ball)
    {
        (long mantissa, long exponent) = ball.IsBounded ? ball.Radius.Parts : (-1, 0);
        return FormattableString.Invariant($"{ball.Re} {ball.Im} {ball.Exponent} {mantissa} {exponent}");
    }
}
