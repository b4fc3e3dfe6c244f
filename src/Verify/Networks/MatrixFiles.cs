namespace Bosonic.Verify;

/// <summary>Where a matrix's imaginary parts are, if its file does not say.</summary>
public sealed record MatrixFileOptions
{
    /// <summary>
    /// What the real numbers hold. If null, headers decide; without those, a network takes the layout that is unitary.
    /// </summary>
    public MatrixLayout? Layout { get; init; }

    /// <summary>A second source, which has the imaginary parts.</summary>
    public string? Imaginary { get; init; }
}

/// <summary>Reads matrices as NumPy, MATLAB, Julia, Mathematica, Perceval and spreadsheets save them.</summary>
public static class MatrixFiles
{
    /// <summary>The network of a file, of a literal in brackets, or of a name such as <c>fourier:4</c>.</summary>
    /// <exception cref="InvalidInputException">It cannot be read, or amplifies.</exception>
    public static Network ReadNetwork(string source, InputsAre inputs) => ReadNetwork(source, inputs, new());

    /// <inheritdoc cref="ReadNetwork(string, InputsAre)"/>
    public static Network ReadNetwork(string source, InputsAre inputs, MatrixFileOptions options)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(options);
        LoadedNetwork loaded = LoadedNetwork.Read(source, inputs, standardInput: null, options);
        return loaded.Amplification is { } fault ? throw new InvalidInputException(fault) : loaded.Network;
    }

    /// <summary>Any matrix, from the same sources.</summary>
    /// <exception cref="InvalidInputException">It cannot be read.</exception>
    public static Scalar[,] ReadMatrix(string source) => ReadMatrix(source, new());

    /// <inheritdoc cref="ReadMatrix(string)"/>
    public static Scalar[,] ReadMatrix(string source, MatrixFileOptions options)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(options);
        return MatrixSource.Read(source, MatrixShape.Any, options, standardInput: null).Matrix;
    }
}
