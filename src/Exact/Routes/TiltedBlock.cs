namespace Bosonic.Exact;

/// <summary>
/// A block with its rows and columns scaled by a <see cref="Tilt"/>. Scaling multiplies c by a known number, so any factors
/// give a true enclosure; good ones keep a value in the tails from cancelling, so that it costs what any other does.
/// </summary>
/// <param name="block">The block.</param>
/// <param name="settings">The mantissa and exponent of each factor, rows first; or none, for the block as it is.</param>
internal sealed class TiltedBlock(Block block, long[] settings)
{
    // The first precision has this many bits to spare.
    private const double WorthTiltingBits = 8;

    // Most values are not in the tails, so a first attempt is tilted only if it takes this many times as long as the search.
    private const double LeastWorkToTilt = 10;

    private readonly Magnitude[] _factors =
        settings.Length == 0 ? [] : [.. settings.Chunk(2).Select(parts => new Magnitude(parts[0], parts[1]))];

    private Magnitude[] Rows => _factors[..block.Margins.Rows.Length];

    private Magnitude[] Columns => _factors[block.Margins.Rows.Length..];

    /// <summary>A step with the best tilt after its own settings, if that gains anything.</summary>
    public static Step Tilting(Block block, Step step)
    {
        if (step.Attempt == 0 && step.Cost.Reference < LeastWorkToTilt * Tilt.Seconds(block.Margins))
        {
            return step;
        }

        Ball[,] entries = block.Enclose(80);
        Tilt best = Tilt.Best(entries, block.Margins);
        return Tilt.None(entries, block.Margins).Log2Bound - best.Log2Bound > WorthTiltingBits
            ? step with
            {
                Settings =
                [
                    .. step.Settings,
                    .. best
                        .Rows.Concat(best.Columns)
                        .SelectMany(factor => new[] { factor.Parts.Mantissa, factor.Parts.Exponent }),
                ],
            }
            : step;
    }

    /// <summary>The scaled entries, to a relative accuracy.</summary>
    public Ball[,] Enclose(int bits) =>
        settings.Length == 0 ? block.Enclose(bits) : Tilt.Scale(block.Enclose(bits), Rows, Columns, bits + 8);

    /// <summary>The block's own c, from that of the scaled entries.</summary>
    public Ball Undo(Ball value, int precision)
    {
        if (settings.Length == 0)
        {
            return value;
        }

        Ball scale = Tilt.Power(Rows, block.Margins.Rows, precision)
            .Multiply(Tilt.Power(Columns, block.Margins.Columns, precision), precision);
        return value.Multiply(scale.Invert(precision), precision);
    }
}
