namespace Bosonic.Exact;

/// <summary>
/// One way to compute the probabilities of some events whose limits are on the same sets, in any ring. Each value is a
/// polynomial with integer coefficients in the entries of a matrix, homogeneous of degree n_k in row k, and is to be divided by
/// the squared norm of the input state. Making a sum is cheap however large it is, so that the planner can compare them.
/// </summary>
internal abstract class EventSum(Optics optics, Demand[] demands)
{
    public Optics Optics => optics;

    public Demand[] Demands => demands;

    /// <summary>The modes that the events speak of.</summary>
    public ModeSet Watched { get; } = demands[0].Watched;

    public abstract Method Method { get; }

    /// <summary>Stored jobs record it.</summary>
    public string Name => Method.ToString().ToLowerInvariant();

    /// <summary>Which bosons and which events it sums, to tell its stored results from those of any other sum.</summary>
    public IEnumerable<long> Numbers =>
        demands
            .SelectMany(demand => demand.Limits.SelectMany(NumbersOf).Append(demand.OnClicks ? -3 : -2))
            .Concat(optics.Source.Modes)
            .Concat(optics.Source.Counts)
            .Select(number => (long)number);

    /// <summary>The predicted work of all slices, in ring products that each come with a sum.</summary>
    public abstract double Products { get; }

    /// <summary>How many ring values are held at once.</summary>
    public abstract double Storage { get; }

    /// <summary>The work done once, whatever the ring, in table entries.</summary>
    public abstract double TableEntries { get; }

    /// <summary>The memory of those tables.</summary>
    public abstract double TableBytes { get; }

    /// <summary>The columns of the matrix.</summary>
    public abstract double Columns { get; }

    /// <summary>The products that making the matrix takes.</summary>
    public abstract double MatrixProducts { get; }

    /// <summary>The independent terms, which slices and floating-point lanes can share.</summary>
    public virtual double Points => 1;

    /// <summary>The ring must hold the roots of unity of this order.</summary>
    public virtual long RootOrder => 1;

    /// <summary>
    /// A number g such that no value exceeds Π_k (g · the sum of the moduli in row k)^(n_k), for any complex matrix.
    /// </summary>
    public abstract double Growth { get; }

    /// <summary>A guess at the bits that cancel. If it is too low, the radius shows it.</summary>
    public abstract double LostBits { get; }

    /// <summary>Says all that fixes the value of a slice in a ring of so many lanes, for the name of a stored round.</summary>
    public virtual string Describe(int lanes) => Name;

    /// <summary>Calls <paramref name="check"/> now and then, which may stop it.</summary>
    public abstract T[,] Matrix<T, TRing>(Couplings<T, TRing> couplings, Action check)
        where TRing : struct, IRing<T>;

    /// <summary>One slice of each value. The check at the spare prime asks for <paramref name="anotherPath"/>.</summary>
    public abstract T[] Evaluate<T, TRing>(TRing ring, T[,] matrix, Slice slice, bool anotherPath, WorkMeter meter)
        where TRing : struct, IRing<T>;

    protected static T[] Zeros<T, TRing>(TRing ring, int count)
        where TRing : struct, IRing<T>
    {
        T[] zeros = new T[count];
        Array.Fill(zeros, ring.FromInteger(0));
        return zeros;
    }

    private static int[] NumbersOf(Limit limit) => [.. limit.Set.Modes, -1, limit.Range.Least, limit.Range.Most];
}
