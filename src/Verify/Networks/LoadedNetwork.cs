namespace Bosonic.Verify;

/// <summary>A network that a user named, with what they should know about it.</summary>
internal sealed class LoadedNetwork
{
    private const double MaxGain = 1.01;

    private readonly Lazy<Complex[,]> _matrix;

    private LoadedNetwork(Network network, InputsAre inputs, IReadOnlyList<string> notes, bool builtIn)
    {
        (Network, Inputs, Notes, IsBuiltIn) = (network, inputs, notes, builtIn);
        _matrix = new(() => network.ToComplex(InputsAre.Rows));
        Unitarity = builtIn ? new(1, 1) : Unitarity.Of(Matrix);
    }

    public Network Network { get; }

    public InputsAre Inputs { get; }

    /// <summary>Indexed like the user's matrix, whichever index is the input.</summary>
    public Network AsWritten => Inputs == InputsAre.Rows ? Network : Network.Transposed;

    /// <summary>The choices that the reader made.</summary>
    public IReadOnlyList<string> Notes { get; }

    public bool IsBuiltIn { get; }

    public Unitarity Unitarity { get; }

    /// <summary>In double precision, with rows as inputs.</summary>
    public Complex[,] Matrix => _matrix.Value;

    public bool IsSquare => Network.Inputs == Network.Outputs;

    public bool IsSymmetric =>
        IsSquare
        && Enumerable
            .Range(0, Matrix.Length)
            .All(entry =>
                Matrix[entry / Network.Modes, entry % Network.Modes] == Matrix[entry % Network.Modes, entry / Network.Modes]
            );

    /// <summary>Why the network cannot be physical, with the likely cause; null if it does not amplify.</summary>
    public string? Amplification
    {
        get
        {
            (double least, double greatest) = Unitarity;
            string cause =
                least > 0.99 * greatest
                    ? $"it is a unitary matrix times {greatest:G4}, so a factor "
                        + $"{(Math.Abs((greatest * greatest) - Math.Round(greatest * greatest)) < 1e-3 ? $"1/sqrt({greatest * greatest:0})" : "that normalises it")} "
                        + "is likely missing"
                    : "a sign, a factor i or a normalisation is likely missing, or an entry is mistyped";
            return greatest > MaxGain ? $"the network amplifies: its norm is {greatest:G4}, above {MaxGain}; {cause}" : null;
        }
    }

    public static LoadedNetwork Read(
        string source,
        InputsAre inputs,
        Func<Stream>? standardInput = null,
        MatrixFileOptions? options = null
    )
    {
        options ??= new();
        if (options is { Imaginary: null, Layout: null or MatrixLayout.Real } && MatrixSource.BuiltIn(source) is { } builtIn)
        {
            return new(inputs == InputsAre.Rows ? builtIn : builtIn.Transposed, inputs, [], builtIn: true);
        }

        MatrixReading reading = MatrixSource.Read(source, MatrixShape.Network, options, standardInput);
        return new(Network.FromRectangular(reading.Matrix, inputs), inputs, reading.Notes, builtIn: false);
    }

    /// <summary>The same network with empty modes added, for what is only defined on a square one.</summary>
    public LoadedNetwork Padded()
    {
        int modes = Math.Max(Network.Inputs, Network.Outputs);
        Scalar[,] matrix = Matrices.Create(modes, modes, (k, l) => k < Network.Inputs && l < Network.Outputs ? Network[k, l] : 0);
        return IsSquare
            ? this
            : new(
                Network.FromMatrix(matrix, InputsAre.Rows),
                Inputs,
                [.. Notes, $"added empty modes to make {modes} on each side"],
                builtIn: false
            );
    }

    /// <summary>The deviation from unitary and its effect on N bosons; null if there is none to speak of.</summary>
    public string? UnitarityWarning(long total)
    {
        (double least, double greatest) = Unitarity;
        double drift = Math.Max(Math.Abs(Math.Pow(least, 2.0 * total) - 1), Math.Abs(Math.Pow(greatest, 2.0 * total) - 1));
        return Unitarity.IsUnitary
            ? null
            : $"the network is not unitary: its deviation is {Unitarity.Deviation:0.0e0}, so at N = {total} the total "
                + $"probability can be off 1 by {drift:0.0e0}; results are for the matrix as given";
    }
}
