namespace Bosonic.Exact;

/// <summary>Which index of a matrix is the input mode.</summary>
public enum InputsAre
{
    /// <summary>U[k,l] leads from input k to output l, as in Shchesnovich's paper and BosonSampling.jl.</summary>
    Rows,

    /// <summary>U[l,k] leads from input k to output l, as in The Walrus, Perceval, Piquasso and Strawberry Fields.</summary>
    Columns,
}

/// <summary>A linear network of modes. It need not be unitary, or square: results are for the matrix as given.</summary>
public sealed class Network
{
    private const int MaxModes = 1024;
    private const int MaxKeptEntries = 1 << 14;

    private readonly Func<int, int, Scalar> _entry;

    private Network(int modes, Func<int, int, Scalar> entry)
        : this(modes, modes, entry) { }

    private Network(int inputs, int outputs, Func<int, int, Scalar> entry) =>
        (Inputs, Outputs, _entry) = (inputs, outputs, entry);

    /// <summary>The symmetric beam splitter [[−1, 1], [1, 1]] / √2.</summary>
    public static Network BeamSplitter => Signs(2, (k, l) => k + l == 0);

    /// <summary>The symmetric three-mode network, <see cref="Fourier"/>(3).</summary>
    public static Network Tritter => Fourier(3);

    /// <summary>The number of modes; of input modes, if the network is rectangular.</summary>
    public int Modes => Inputs;

    /// <summary>The number of input modes.</summary>
    public int Inputs { get; }

    /// <summary>The number of output modes.</summary>
    public int Outputs { get; }

    /// <summary>The network with inputs and outputs exchanged.</summary>
    public Network Transposed => new(Outputs, Inputs, (k, l) => _entry(l, k));

    /// <summary>The size, as an error message gives it.</summary>
    internal string Size => Inputs == Outputs ? $"{Modes} modes" : $"{Inputs} inputs and {Outputs} outputs";

    /// <summary>The amplitude for one boson to go from an input mode to an output mode, both counted from 0.</summary>
    public Scalar this[int input, int output] =>
        (uint)input < Inputs && (uint)output < Outputs
            ? _entry(input, output)
            : throw new InvalidInputException($"this network has {Size}, which are numbered from 0");

    /// <summary>A network of a square matrix, which is copied.</summary>
    /// <exception cref="InvalidInputException">The matrix is empty, too large or not square.</exception>
    public static Network FromMatrix(Scalar[,] matrix, InputsAre inputs) => FromRectangular(Square(matrix), inputs);

    /// <summary>A network with any numbers of inputs and outputs. The matrix is copied.</summary>
    /// <exception cref="InvalidInputException">The matrix is empty or too large.</exception>
    public static Network FromRectangular(Scalar[,] matrix, InputsAre inputs)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        Scalar[,] copy = matrix.Map(entry => entry ?? throw new InvalidInputException("an entry of the matrix is null"));
        return Oriented(copy, inputs, (k, l) => copy[k, l]);
    }

    /// <summary>A network of a square matrix of doubles, each of which stands for its exact binary value.</summary>
    /// <exception cref="InvalidInputException">
    /// The matrix is empty, too large or not square, or an entry is not finite.
    /// </exception>
    public static Network FromMatrix(Complex[,] matrix, InputsAre inputs) => FromRectangular(Square(matrix), inputs);

    /// <summary>A network with any numbers of inputs and outputs, of doubles that stand for their exact values.</summary>
    /// <exception cref="InvalidInputException">The matrix is empty or too large, or an entry is not finite.</exception>
    public static Network FromRectangular(Complex[,] matrix, InputsAre inputs)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        Complex[,] copy = matrix.Map(entry =>
            Complex.IsFinite(entry) ? entry : throw new InvalidInputException("an entry of the matrix is NaN or infinite")
        );
        Scalar?[,] converted = new Scalar?[copy.GetLength(0), copy.GetLength(1)];

        // A small network is asked for its entries again and again; a large one would be too big to keep them.
        return Oriented(copy, inputs, (k, l) =>
            copy.Length <= MaxKeptEntries ? converted[k, l] ??= Scalar.FromComplex(copy[k, l]) : Scalar.FromComplex(copy[k, l])
        );
    }

    /// <summary>The Bell multiport exp(2πi·kl/M) / √M.</summary>
    public static Network Fourier(int modes)
    {
        Monomial scale = Normalisation(modes);
        Scalar[] values =
        [
            .. Enumerable.Range(0, modes).Select(power => Scalar.Of(Cyclotomic.RootOfUnity(new(power, modes)) * scale)),
        ];
        return new(modes, (k, l) => values[k * l % modes]);
    }

    /// <summary>The Sylvester–Hadamard network (−1)^(bits common to k and l) / √M, for M a power of two.</summary>
    public static Network Sylvester(int modes) =>
        BitOperations.IsPow2(CheckModes(modes))
            ? Signs(modes, (k, l) => BitOperations.PopCount((uint)(k & l)) % 2 == 1)
            : throw new InvalidInputException($"a Sylvester network needs a power of two modes, not {modes}");

    /// <summary>
    /// A Haar-random unitary rounded to doubles. A seed gives the same matrix on every machine and in every version.
    /// </summary>
    public static Network Haar(int modes, long seed) => FromMatrix(HaarMatrix.Sample(CheckModes(modes), seed), InputsAre.Rows);

    /// <summary>The matrix in double precision.</summary>
    public Complex[,] ToComplex(InputsAre inputs)
    {
        // Named networks share a few scalars among all their entries.
        Dictionary<Scalar, Complex> known = [];
        Complex Convert(Scalar entry) =>
            known.TryGetValue(entry, out Complex value) ? value
            : known.Count < MaxModes ? known[entry] = entry.ToComplex()
            : entry.ToComplex();
        return inputs == InputsAre.Rows
            ? Grid.Create(Inputs, Outputs, (k, l) => Convert(_entry(k, l)))
            : Grid.Create(Outputs, Inputs, (l, k) => Convert(_entry(k, l)));
    }

    private static T[,] Square<T>(T[,] matrix)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        return matrix.GetLength(0) == matrix.GetLength(1)
            ? matrix
            : throw new InvalidInputException(
                $"a network must be square, but this matrix has {matrix.GetLength(0)} rows and {matrix.GetLength(1)} columns"
            );
    }

    private static Network Oriented(Array matrix, InputsAre inputs, Func<int, int, Scalar> entry)
    {
        Network network = new(CheckModes(matrix.GetLength(0)), CheckModes(matrix.GetLength(1)), entry);
        return inputs == InputsAre.Rows ? network : network.Transposed;
    }

    private static Network Signs(int modes, Func<int, int, bool> isNegative)
    {
        Scalar positive = Scalar.Of(new(Normalisation(modes))),
            negative = -positive;
        return new(modes, (k, l) => isNegative(k, l) ? negative : positive);
    }

    private static Monomial Normalisation(int modes) => Cyclotomic.Sqrt(new(1, CheckModes(modes)))!.Value;

    private static int CheckModes(int modes) =>
        modes is >= 1 and <= MaxModes
            ? modes
            : throw new InvalidInputException(
                FormattableString.Invariant($"a network has from 1 to {MaxModes} modes, not {modes}")
            );
}
