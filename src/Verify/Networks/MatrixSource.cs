using System.Globalization;
using System.Text;

namespace Bosonic.Verify;

/// <summary>Finds the matrix that a user names: a built-in network, a file, standard input or a literal.</summary>
internal static class MatrixSource
{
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

    public static MatrixReading Read(string source, MatrixShape shape, MatrixFileOptions options, Func<Stream>? standardInput)
    {
        if (options.Imaginary is not { } imaginary)
        {
            return Read(source, shape, standardInput, reading => MatrixLayouts.Apply(reading, options.Layout, shape));
        }

        return options.Layout is MatrixLayout.Interleaved or MatrixLayout.Blocks
                ? throw new InvalidInputException(
                    "imaginary parts cannot both be in a file of their own and stand beside the real ones"
                )
            : source == InputFile.StandardInput && imaginary == source
                ? throw new InvalidInputException("standard input cannot be read twice")
            : MatrixReading.FromParts(
                Read(source, shape, standardInput, reading => reading),
                Read(imaginary, shape, standardInput, reading => reading)
            );
    }

    private static MatrixReading Read(
        string source,
        MatrixShape shape,
        Func<Stream>? standardInput,
        Func<MatrixReading, MatrixReading> finish
    )
    {
        if (BuiltIn(source) is { } network)
        {
            return finish(new(network.Entries(), []));
        }

        MatrixReading Interpret(List<Content> contents) => finish(MatrixContents.Read(contents, shape));
        bool literal =
            source.AsSpan().ContainsAny("[{;\n")
            || (source.Contains(' ', StringComparison.Ordinal) && !source.Any(char.IsLetter));
        bool isSent = Attachment.Named(source) is not null || (source == InputFile.StandardInput && standardInput is not null);
        return isSent || Path.Exists(Contents.Locate(source).Path) ? InputFile.Read(source, standardInput, Interpret)
            : literal ? InputFile.Within("the matrix", () => Interpret(Contents.Of(Encoding.UTF8.GetBytes(source), member: null)))
            : throw new InvalidInputException(
                $"{Text.Shorten(source, 200)}: no such file; nor is it a matrix in brackets, or one of the built-in "
                    + $"networks {Names}"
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
