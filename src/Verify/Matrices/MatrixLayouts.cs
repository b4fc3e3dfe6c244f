namespace Bosonic.Verify;

/// <summary>What a matrix of real numbers holds.</summary>
public enum MatrixLayout
{
    /// <summary>The entries themselves.</summary>
    Real,

    /// <summary>Each entry's real part, and beside it its imaginary part.</summary>
    Interleaved,

    /// <summary>The real parts on the left, and the imaginary parts on the right.</summary>
    Blocks,
}

/// <summary>
/// Joins real and imaginary parts as the user says; or else as the headers say; or else so that a network is unitary.
/// </summary>
internal static class MatrixLayouts
{
    private const double NearlyUnitary = 1e-2;

    public static MatrixReading Apply(MatrixReading reading, MatrixLayout? layout, MatrixShape shape)
    {
        if (layout is null)
        {
            return reading.Parts is { } parts
                    ? reading.Joined(parts).Noting("joined real and imaginary parts as the header names them")
                : shape.IsNetwork && reading.Columns == 2 * reading.Rows && reading.IsReal ? ByUnitarity(reading)
                : reading;
        }

        (int, int)[] pairs = Pairs(layout.Value, reading.Columns / 2);
        if (reading.Parts is { } named && (layout == MatrixLayout.Real || !named.SequenceEqual(pairs)))
        {
            reading = reading.Noting(
                "the header names another layout of real and imaginary parts than the one that was asked for"
            );
        }

        return layout == MatrixLayout.Real ? reading
            : reading.Columns % 2 == 0 && reading.IsReal ? reading.Joined(pairs)
            : throw new InvalidInputException(
                $"the layout '{Json.Name(layout)}' needs real numbers in an even number of columns, but the matrix "
                    + (reading.IsReal ? $"has {reading.Columns}" : "is complex")
            );
    }

    private static (int Real, int Imaginary)[] Pairs(MatrixLayout layout, int columns) =>
        [.. Enumerable.Range(0, columns).Select(l => layout == MatrixLayout.Blocks ? (l, columns + l) : (2 * l, (2 * l) + 1))];

    private static MatrixReading ByUnitarity(MatrixReading reading)
    {
        int modes = reading.Rows;
        double[,] values = reading.Matrix.Map(entry => entry.ToComplex().Real);
        Complex[,] Joined((int Real, int Imaginary)[] pairs) =>
            Matrices.Create(modes, modes, (k, l) => new Complex(values[k, pairs[l].Real], values[k, pairs[l].Imaginary]));
        (Complex[,] interleaved, Complex[,] blocks) = (
            Joined(Pairs(MatrixLayout.Interleaved, modes)),
            Joined(Pairs(MatrixLayout.Blocks, modes))
        );
        (bool first, bool second) = (
            Unitarity.Of(interleaved).Deviation < NearlyUnitary,
            Unitarity.Of(blocks).Deviation < NearlyUnitary
        );
        if (first == second && !interleaved.Cast<Complex>().SequenceEqual(blocks.Cast<Complex>()))
        {
            throw new InvalidInputException(
                $"the matrix is not square: it has {modes} rows and {2 * modes} columns. As real and imaginary parts it is "
                    + "unitary "
                    + $"{(first ? "both interleaved and" : "neither interleaved nor")} in two blocks, so the layout is unclear; "
                    + "say which with --layout real, interleaved or blocks"
            );
        }

        bool inBlocks = second && !first;
        return reading
            .Joined(Pairs(inBlocks ? MatrixLayout.Blocks : MatrixLayout.Interleaved, modes))
            .Noting(
                $"read the {modes} × {2 * modes} real numbers as "
                    + (
                        inBlocks
                            ? "a block of real parts beside a block of imaginary parts"
                            : "interleaved real and imaginary parts"
                    )
                    + $"{(first || second ? ", the layout that is unitary" : "")}; --layout overrides that"
            );
    }
}
