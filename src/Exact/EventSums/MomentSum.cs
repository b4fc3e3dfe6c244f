using System.Runtime.CompilerServices;

namespace Bosonic.Exact;

/// <summary>
/// The whole distribution of L watched modes from its binomial moments, at a cost that is polynomial in N however many other
/// modes there are. The source must have one overlap s between any two kinds.
/// </summary>
/// <remarks>
/// <para>
/// With y = x − 1, the matrix of the generating function is diag(d) plus a part of rank L, where d_k = 1 + Σ_l e[k,l] y_l,
/// e[k,l] = (1−s) T_k η_l |U[k,l]|², and the part is s Σ_l y_l T_k η_l conj U[k,l] U[j,l]. Expanding its permanent by the bosons
/// that take the second part, and writing theirs as a Fock-space inner product (Gurvits), gives
/// </para>
/// <para>
/// G = Σ_α α! y^α [u^α v^α] Π_k Σ_i C(n_k, i) d_k^(n_k − i) w_k^i / i!, with w_k = Σ W_k[l,l′] u_l v_l′
/// </para>
/// <para>and W_k[l,l′] = s T_k η_l conj U[k,l] U[k,l′]. Putting y = x − 1 back gives the probabilities.</para>
/// </remarks>
internal sealed class MomentSum : EventSum
{
    private readonly int[] _modes;
    private readonly bool _isMixed;
    private readonly Lazy<(GradedMonomials Monomials, List<int>[] Members)> _tables;

    public MomentSum(Optics optics, Demand[] demands)
        : base(optics, demands)
    {
        (_modes, _isMixed, _tables) = ([.. Watched.Modes], !optics.Source.IsIdentical, new(Tabulate));

        // The coefficients of u^α v^β y^γ with |α| = |β| = d, after each boson.
        double size = 1,
            below = 0;
        double[] squares = new double[Total + 1];
        for (int degree = 0; degree <= Total; size *= (double)(degree + Modes) / ++degree)
        {
            (squares[degree], below) = (size * size, below + size);
        }

        (double held, double work) = (0, 0);
        double mixed = 1,
            mixedWork = 1;
        for (int spare = 0; spare <= Total; spare++)
        {
            held += squares[Total - spare] * (_isMixed ? mixed : 1);
            work += squares[Total - spare] * (_isMixed ? mixedWork : spare + 1);
            mixed *= (spare + 1.0 + Modes) / (spare + 1);
            mixedWork += mixed;
        }

        Storage = (2 * held) + below;

        // Outside the plain case, finding a product's place costs about as much as the product.
        Products = (work * (IsPlain ? 1 : 2 * ((Modes * Modes) + 1 + (_isMixed ? Modes : 0)))) + (below * Total * Modes / 2);
        TableBytes = below * (200 + (16 * Modes));
        TableEntries = below * (Modes + 4) * (AreAllExact ? 2 : demands.Length + 1);
    }

    public override Method Method => Method.Moments;

    public override double Products { get; }

    public override double Storage { get; }

    public override double TableEntries { get; }

    public override double TableBytes { get; }

    public override double Columns => 1.0 + Modes + (Modes * Modes);

    public override double MatrixProducts => 2 * Optics.Source.Kinds * Columns;

    /// <summary>
    /// The monomial Π W_k[l,l′]^t has the coefficient α!/Π t! in α! [u^α v^α] Π w_k^i / i!. That is a product of multinomial
    /// coefficients, one for each l over the K·L pairs (k, l′): an integer, at most (KL)^|α| and at most α! ≤ N^|α|. Each y is
    /// x − 1, whose coefficients have moduli that sum to 2. So a value is at most Π_k (|1| + 2Σ|e| + 2 min(KL, N) Σ|W|)^(n_k).
    /// </summary>
    public override double Growth => 2.0 * Math.Min(Optics.Source.Kinds * Modes, Total);

    public override double LostBits => Total * (1 + PortableMath.Log2(Modes + 1));

    private int Modes => _modes.Length;

    private bool IsPlain => Modes == 1 && !_isMixed;

    private int Total => Optics.Total;

    private bool AreAllExact => Demands.All(demand => demand.Limits.All(limit => limit.Range.IsExact));

    // Beyond a million bosons even one mode takes 10^12 products.
    public static bool Applies(Optics optics) => optics.Source.Coherence is not null && optics.Total <= 1_000_000;

    /// <summary>Row k holds the 1 of d_k, then e[k,·], then W_k by rows.</summary>
    public override T[,] Matrix<T, TRing>(Couplings<T, TRing> couplings, Action check)
    {
        TRing ring = couplings.Ring;
        T one = ring.FromInteger(1),
            common = _isMixed ? couplings.Of(Optics.Source.Coherence!) : one,
            alone = ring.Subtract(one, common);
        T Product(T share, int kind, int l, int other)
        {
            check();
            return ring.Multiply(share, ring.Multiply(couplings.Lossy(kind, _modes[l]), couplings.Entry(kind, _modes[other])));
        }

        return Grid.Create(Optics.Source.Kinds, (int)Columns, (kind, column) => column == 0 ? one
            : column <= Modes ? Product(alone, kind, column - 1, column - 1)
            : Product(common, kind, (column - 1 - Modes) / Modes, (column - 1 - Modes) % Modes));
    }

    public override T[] Evaluate<T, TRing>(TRing ring, T[,] matrix, Slice slice, bool anotherPath, WorkMeter meter)
    {
        (GradedMonomials monomials, List<int>[] members) = _tables.Value;
        int[] counts = Optics.Source.Counts,
            kinds = [.. counts.Select((_, kind) => anotherPath ? counts.Length - 1 - kind : kind)];
        T[] table = IsPlain
            ? OneModeMoments.Of(ring, Array.ConvertAll(kinds, kind => (counts[kind], matrix[kind, 0], matrix[kind, 2])), meter)
            : Moments(ring, Product(ring, matrix, kinds, meter));
        monomials.Shift(ring, table, meter);
        return Array.ConvertAll(members, outputs =>
            outputs.Aggregate(ring.FromInteger(0), (sum, at) => ring.Add(sum, table[at]))
        );
    }

    private T[][] Product<T, TRing>(TRing ring, T[,] matrix, int[] kinds, WorkMeter meter)
        where TRing : struct, IRing<T>
    {
        int[] counts = Optics.Source.Counts;
        T[][] Blocks() =>
            [.. Enumerable.Range(0, Total + 1).Select(d => Zeros<T, TRing>(ring, checked(Squared(d) * Length(Total - d))))];
        T[][] product = Blocks(),
            power = Blocks();
        product[0][0] = ring.FromInteger(1);
        T[] inverseFactorials = Ring.InverseFactorials<T, TRing>(ring, counts.Max());

        // Horner's rule in d_k, beside the powers C(n, i) w^i / i! times what came before.
        int seen = 0;
        foreach (int kind in kinds)
        {
            T[] row = [.. Enumerable.Range(0, matrix.GetLength(1)).Select(column => matrix[kind, column])];
            for (int d = 0; d <= seen; d++)
            {
                product[d].CopyTo(power[d], 0);
            }

            T factorial = ring.FromInteger(1);
            for (int i = 1; i <= counts[kind]; factorial = ring.Multiply(factorial, ring.FromInteger(i++)))
            {
                T inverse = ring.Multiply(factorial, inverseFactorials[i]),
                    scale = ring.Multiply(ring.FromInteger(counts[kind] - i + 1), ring.Multiply(inverse, inverse));
                T[] w = Array.ConvertAll(row[(1 + Modes)..], entry => ring.Multiply(entry, scale));
                for (int d = ++seen; d >= 0; d--)
                {
                    if (d < seen)
                    {
                        TimesDiagonal(ring, product[d], d, Length(seen - 1 - d), row, meter);
                    }

                    if (d >= i)
                    {
                        Raise(ring, power, product[d], d, Length(seen - d), w, meter);
                    }
                }
            }
        }

        return product;
    }

    // A block of degree d has a polynomial in y for each pair (α, β), with room for degree N − d.
    private int Squared(int degree) => checked(_tables.Value.Monomials.Count(degree) * _tables.Value.Monomials.Count(degree));

    private int Length(int degreeInY) => _isMixed ? _tables.Value.Monomials.Start(degreeInY + 1) : 1;

    // In falling order of y, each coefficient is still the old one when it is passed upwards.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TimesDiagonal<T, TRing>(TRing ring, T[] block, int degree, int used, T[] row, WorkMeter meter)
        where TRing : struct, IRing<T>
    {
        GradedMonomials monomials = _tables.Value.Monomials;
        int stride = Length(Total - degree),
            terms = _isMixed ? Modes : 0;
        for (int start = 0; start < block.Length; start += stride)
        {
            for (int y = used - 1; y >= 0; y--)
            {
                T value = block[start + y];
                for (int l = 0; l < terms; l++)
                {
                    ref T target = ref block[start + monomials.Times(y, l)];
                    target = ring.Add(target, ring.Multiply(row[1 + l], value));
                }

                block[start + y] = ring.Multiply(row[0], value);
            }
        }

        meter.Advance((double)block.Length / stride * used * (terms + 1));
    }

    // Makes block d of the power w times its block d − 1, and adds it to the product's.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Raise<T, TRing>(TRing ring, T[][] power, T[] product, int degree, int used, T[] w, WorkMeter meter)
        where TRing : struct, IRing<T>
    {
        GradedMonomials monomials = _tables.Value.Monomials;
        (T[] lower, T[] raised, T zero) = (power[degree - 1], power[degree], ring.FromInteger(0));
        (int side, int lowerSide) = (monomials.Count(degree), monomials.Count(degree - 1));
        (int stride, int lowerStride) = (Length(Total - degree), Length(Total - degree + 1));
        for (int alpha = 0; alpha < side; alpha++)
        {
            ReadOnlySpan<(int Variable, int Rank)> left = monomials.Divisors(degree, alpha);
            for (int beta = 0; beta < side; beta++)
            {
                ReadOnlySpan<(int Variable, int Rank)> right = monomials.Divisors(degree, beta);
                for (int y = 0, at = ((alpha * side) + beta) * stride; y < used; y++, at++)
                {
                    T sum = zero;
                    int terms = 0;
                    foreach ((int l, int a) in left)
                    {
                        foreach ((int other, int b) in right)
                        {
                            T term = ring.Multiply(w[(l * Modes) + other], lower[(((a * lowerSide) + b) * lowerStride) + y]);
                            sum = (++terms & Ring.LooseMask) == 0 ? ring.Add(sum, term) : ring.AddLoosely(sum, term);
                        }
                    }

                    raised[at] = ring.Settle(sum);
                    product[at] = ring.Add(product[at], raised[at]);
                }
            }

            meter.Advance((double)side * used * w.Length);
        }
    }

    // The coefficients of G in y.
    private T[] Moments<T, TRing>(TRing ring, T[][] product)
        where TRing : struct, IRing<T>
    {
        GradedMonomials monomials = _tables.Value.Monomials;
        T[] table = Zeros<T, TRing>(ring, monomials.All.Length);
        for (int d = 0; d <= Total; d++)
        {
            for (int alpha = 0, side = monomials.Count(d), stride = Length(Total - d); alpha < side; alpha++)
            {
                int[] exponents = monomials.All[monomials.Start(d) + alpha];
                T factorials = Ring.Factorials<T, TRing>(ring, exponents);
                for (int y = 0; y < stride; y++)
                {
                    ref T target = ref table[monomials.Place([.. exponents.Zip(monomials.All[y], (a, b) => a + b)])];
                    target = ring.Add(target, ring.Multiply(factorials, product[d][(((alpha * side) + alpha) * stride) + y]));
                }
            }
        }

        return table;
    }

    // The outputs of the watched modes, and those of them that make up each event.
    private (GradedMonomials, List<int>[]) Tabulate()
    {
        GradedMonomials monomials = new(Modes, Total);
        Func<int, int> CountsAt(int place) => mode => monomials.All[place][Array.BinarySearch(_modes, mode)];
        IEnumerable<int> places = Enumerable.Range(0, monomials.All.Length);
        if (!AreAllExact)
        {
            return (
                monomials,
                Array.ConvertAll(Demands, demand => places.Where(place => demand.Holds(CountsAt(place))).ToList())
            );
        }

        ILookup<string, int> bySums = places.ToLookup(place => string.Join(' ', Demands[0].Sums(CountsAt(place))));
        return (
            monomials,
            Array.ConvertAll(Demands, demand =>
                bySums[string.Join(' ', demand.Limits.Select(limit => limit.Range.Least))].ToList()
            )
        );
    }
}
