namespace Bosonic.Asymptotic;

/// <summary>
/// The matrix-scaling problem of a transition, whose solutions are the saddle points: find x and y such that
/// x_k U[k,l] y_l has the input and output occupations, over N, as its row and column sums.
/// </summary>
public sealed class ScalingProblem
{
    private const double MaxPaths = 2e6;
    private const int MaxTrackedSize = 256;

    private readonly Complex[,] _matrix;
    private readonly Transition _transition;

    private ScalingProblem(Complex[,] matrix, bool transpose, IReadOnlyList<int> input, IReadOnlyList<int> output)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        int modes = matrix.GetLength(0);
        if (modes == 0 || matrix.GetLength(1) != modes || !matrix.Cast<Complex>().All(Complex.IsFinite))
        {
            throw new ArgumentException("a network must be a square matrix of finite numbers");
        }

        _transition = new(modes, input, output);
        _matrix = Copy(modes, (k, l) => transpose ? matrix[l, k] : matrix[k, l]);
    }

    /// <summary>The problem for a matrix whose entry [k,l] leads from input k to output l.</summary>
    /// <exception cref="ArgumentException">The matrix is not square, or the occupations do not fit it or each other.</exception>
    public static ScalingProblem RowsAreInputs(Complex[,] matrix, IReadOnlyList<int> input, IReadOnlyList<int> output) =>
        new(matrix, transpose: false, input, output);

    /// <summary>The problem for a matrix whose entry [l,k] leads from input k to output l.</summary>
    /// <exception cref="ArgumentException">The matrix is not square, or the occupations do not fit it or each other.</exception>
    public static ScalingProblem ColumnsAreInputs(Complex[,] matrix, IReadOnlyList<int> input, IReadOnlyList<int> output) =>
        new(matrix, transpose: true, input, output);

    /// <summary>An estimate of the seconds that <see cref="Solve"/> would take. It may be infinite.</summary>
    public double PredictSeconds(SolverOptions? options = null)
    {
        ScalingEquations equations = _transition.Equations(_matrix);
        const double SolvesPerPath = 400;
        double solve = (1e-9 * Math.Pow(equations.Size, 3)) + (20e-9 * Math.Pow(equations.Size, 2));
        return Math.Min(equations.Rows, equations.Columns) <= 1 ? 0
            : equations.PathCount > MaxPaths || equations.Size > MaxTrackedSize ? double.PositiveInfinity
            : equations.PathCount * SolvesPerPath * solve / (options ?? new()).UsableThreads;
    }

    /// <summary>Finds every saddle for bosons, by homotopy continuation or, for two modes, in closed form.</summary>
    /// <param name="options">Seed and threads; null for the defaults.</param>
    /// <param name="near">The saddles of nearby occupations of the same network, from which these are found faster.</param>
    /// <param name="progress">Receives the fraction of paths tracked.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="NoEstimateException">The saddles are not isolated, or are far too many.</exception>
    public SaddleSet Solve(
        SolverOptions? options = null,
        SaddleSet? near = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        if (double.IsInfinity(PredictSeconds(options)))
        {
            throw new NoEstimateException(
                $"{_transition.Rows.Length} occupied inputs and {_transition.Columns.Length} occupied outputs have "
                    + "too many saddle points to find"
            );
        }

        Balance balance = Balance.Of(_matrix);
        ScalingEquations equations = _transition.Equations(balance.Matrix);
        Census? census =
            _transition.Total == 0
                ? null
                : new SaddleFinder(options, progress, cancellation).Find(equations, near?.StartFor(_transition));
        return new(_transition, balance, equations, census, classical: false, options.Seed);
    }

    /// <summary>Finds the one saddle for classical particles, by Sinkhorn's iteration on |U|².</summary>
    /// <exception cref="NoEstimateException">The zeros of the network leave no isolated positive solution.</exception>
    public SaddleSet SolveClassical()
    {
        Balance balance = Balance.None(Copy(_transition.Modes, (k, l) => Vectors.Square(_matrix[k, l])));
        ScalingEquations equations = _transition.Equations(balance.Matrix);
        return new(
            _transition,
            balance,
            equations,
            _transition.Total == 0 ? null : SaddleFinder.FindPositive(equations),
            classical: true,
            seed: 0
        );
    }

    private static Complex[,] Copy(int modes, Func<int, int, Complex> entry)
    {
        Complex[,] copy = new Complex[modes, modes];
        for (int index = 0; index < copy.Length; index++)
        {
            copy[index / modes, index % modes] = entry(index / modes, index % modes);
        }

        return copy;
    }
}
