using System.Globalization;

namespace Bosonic.Verify;

/// <summary>Finds the matrix that a user names: a built-in network, a file, standard input or a literal.</summary>
internal static class MatrixSource
{
    public const string StandardInput = "-";

    private const string Names = "bs, tritter, fourier:M, sylvester:M and haar:M:SEED";

    /// <summary>The built-in network of this name, or null.</summary>
    public static Network? BuiltIn(string name) =>
        name.Trim().ToLowerInvariant().Split(':') switch
        {
            ["bs"] => Network.BeamSplitter,
            ["tritter"] => Network.Tritter,
            ["fourier", string modes] => Network.Fourier(Modes(modes)),
            ["sylvester", string modes] => Network.Sylvester(Modes(modes)),
            ["haar", string modes, string seed] => Network.Haar(Modes(modes), Whole(seed, "seed")),
            ["fourier" or "sylvester" or "haar", ..] when !File.Exists(name) => throw new InvalidInputException(
                $"'{Text.Shorten(name)}' is incomplete; the built-in networks are {Names}"
            ),
            _ => null,
        };

    public static MatrixReading Read(string source, bool square, Func<Stream>? standardInput)
    {
        if (BuiltIn(source) is { } network)
        {
            return new(network.Entries(), []);
        }

        MatrixReading Interpret(byte[] bytes) =>
            Shaped(
                NpyFormat.Matches(bytes) ? new(NpyFormat.Read(bytes), []) : MatrixText.Read(Text.Decode(bytes), square),
                square
            );
        bool exists = Path.Exists(source);
        bool literal =
            !exists
            && (
                source.AsSpan().ContainsAny("[{;\n")
                || (source.Contains(' ', StringComparison.Ordinal) && !source.Any(char.IsLetter))
            );
        return source == StandardInput && standardInput is not null ? InputFile.Read("standard input", standardInput, Interpret)
            : literal
                ? InputFile.Read("the matrix", () => new MemoryStream(System.Text.Encoding.UTF8.GetBytes(source)), Interpret)
            : exists ? InputFile.Read(source, Interpret)
            : throw new InvalidInputException(
                $"{Text.Shorten(source, 200)}: no such file; nor is it a matrix in brackets, or one of the built-in "
                    + $"networks {Names}"
            );
    }

    private static MatrixReading Shaped(MatrixReading reading, bool square)
    {
        int rows = reading.Matrix.GetLength(0),
            columns = reading.Matrix.GetLength(1);
        if (!square || rows == columns)
        {
            return reading;
        }

        Complex[,]? values = columns == 2 * rows ? reading.Matrix.Map(entry => entry.ToComplex()) : null;
        return values is not null && values.Cast<Complex>().All(value => value.Imaginary == 0)
            ? FromParts(reading, values)
            : throw new InvalidInputException(
                string.Join(
                    "; ",
                    reading.Notes.Prepend($"a network must be square, but this matrix has {rows} rows and {columns} columns")
                )
            );
    }

    // M × 2M real numbers are real and imaginary parts, in whichever layout makes the matrix unitary.
    private static MatrixReading FromParts(MatrixReading reading, Complex[,] values)
    {
        const double NearlyUnitary = 1e-2;
        int modes = values.GetLength(0);
        (string Name, int Stride, int Offset)[] layouts =
        [
            ("interleaved real and imaginary parts", 2, 1),
            ("a block of real parts beside a block of imaginary parts", 1, modes),
        ];
        Complex[][,] readings = Array.ConvertAll(layouts, layout =>
            Matrices.Create(modes, modes, (k, l) =>
                new Complex(values[k, l * layout.Stride].Real, values[k, (l * layout.Stride) + layout.Offset].Real)
            )
        );
        bool[] unitary = Array.ConvertAll(readings, matrix => Unitarity.Of(matrix).Deviation < NearlyUnitary);
        if (unitary[0] == unitary[1] && !readings[0].Cast<Complex>().SequenceEqual(readings[1].Cast<Complex>()))
        {
            throw new InvalidInputException(
                $"the matrix is not square: it has {modes} rows and {2 * modes} columns. As real and imaginary parts "
                    + "it is unitary "
                    + $"{(unitary[0] ? "both interleaved and" : "neither interleaved nor")} in two blocks, so the "
                    + "layout is unclear; write each entry as a+bi"
            );
        }

        (string name, int stride, int offset) = layouts[unitary[1] && !unitary[0] ? 1 : 0];
        Scalar[,] parts = reading.Matrix;
        return new(
            Matrices.Create(modes, modes, (k, l) =>
                parts[k, l * stride] + (Scalar.ImaginaryOne * parts[k, (l * stride) + offset])
            ),
            [.. reading.Notes, $"read the {modes} × {2 * modes} real numbers as {name}, the layout that is unitary"]
        );
    }

    private static int Modes(string text) => (int)Math.Clamp(Whole(text, "number of modes"), int.MinValue, int.MaxValue);

    private static long Whole(string text, string what) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value)
            ? value
            : throw new InvalidInputException(
                $"the {what} must be a whole number of at most 18 digits, not '{Text.Shorten(text)}'"
            );
}
