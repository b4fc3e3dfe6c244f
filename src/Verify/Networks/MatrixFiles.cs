namespace Bosonic.Verify;

/// <summary>Reads matrices as NumPy, MATLAB, Julia, Mathematica, Perceval and spreadsheets save them.</summary>
public static class MatrixFiles
{
    /// <summary>The network of a text or .npy file, of a literal in brackets, or of a name such as <c>fourier:4</c>.</summary>
    /// <exception cref="InvalidInputException">It cannot be read, is not square, or amplifies.</exception>
    public static Network ReadNetwork(string source, InputsAre inputs)
    {
        ArgumentNullException.ThrowIfNull(source);
        LoadedNetwork loaded = LoadedNetwork.Read(source, inputs);
        return loaded.Amplification is { } fault ? throw new InvalidInputException(fault) : loaded.Network;
    }

    /// <summary>Any matrix, rectangular too, from the same sources.</summary>
    /// <exception cref="InvalidInputException">It cannot be read.</exception>
    public static Scalar[,] ReadMatrix(string source)
    {
        ArgumentNullException.ThrowIfNull(source);
        return MatrixSource.Read(source, square: false, standardInput: null).Matrix;
    }
}
