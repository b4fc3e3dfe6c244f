namespace Bosonic.Cli;

/// <summary>The options that say where a matrix has its imaginary parts.</summary>
internal sealed class MatrixOptions(Verb verb)
{
    private readonly Option<string> _layout = verb.Value(
        "--layout",
        "real|interleaved|blocks",
        "What a matrix of real numbers holds [default: as its headers say, or whichever is unitary]."
    );
    private readonly Option<string> _imaginary = verb.Value("--imaginary", "MATRIX", "The imaginary parts of the matrix.");

    public MatrixFileOptions Chosen =>
        new()
        {
            Layout = verb.Get(_layout) is null ? null : verb.Chosen<MatrixLayout>(_layout),
            Imaginary = verb.Get(_imaginary),
        };
}
