namespace Bosonic.Exact;

/// <summary>
/// The general formula, for any source and any event. With H_b the Gram matrix of bin b and H_rest = D − Σ H_b, the generating
/// function of the counts in the bins is G(x) = c(Σ x_b H_b; n, n), the coefficient of z^n in Π_k (Σ_b x_b λ[k,b])^(n_k), where
/// λ[k,b] = (H_b z)_k. A <see cref="Placement"/> sums the coefficients of x that make up each event, and the coefficient of z^n
/// is a mean over roots of unity.
/// </summary>
/// <remarks>
/// The state Π a†(k_i, φ_i)|0⟩ has the expectation of Π x_l^(count in l) equal to the permanent of the overlaps of the single
/// bosons under that operator, which are S[i,j] Σ_l conj U[k_i,l] x_l U[k_j,l] for a unitary network. A lossy one is part of a
/// larger unitary network, whose other outputs give the rest. Kinds that no H_b joins have a degree of their own in z, so the
/// argument of <see cref="RootsSum"/> lets one z of each such group stay fixed: classical particles need a single point.
/// </remarks>
internal sealed class GeneralSum : EventSum
{
    private readonly Placement _placement;
    private readonly int[] _orders;
    private readonly Lock _gate = new();
    private Circuit? _circuit;

    public GeneralSum(Optics optics, Demand[] demands)
        : base(optics, demands)
    {
        _placement = new BosonByBoson(optics, demands);
        if (ModeByMode.Applies(optics, demands) && new ModeByMode(optics, demands[0]) is var rival)
        {
            _placement = rival.Size.Edges < _placement.Size.Edges ? rival : _placement;
        }

        _orders = RootsSum.ChooseOrders(Counts);
        foreach (List<int> group in JoinedKinds())
        {
            _orders[group.MinBy(kind => (Counts[kind], _orders[kind]))] = 1;
        }
    }

    public override Method Method => Method.General;

    public override double Products => Points * (_placement.Size.Edges + (2 * Factors) + Demands.Length);

    public override double Storage =>
        (2 * _placement.Size.Width) + (3.0 * Kinds * Factors) + Demands.Length + _orders.Sum(order => (double)order);

    public override double TableEntries => _placement.TableEntries;

    public override double TableBytes =>
        (12 * _placement.Size.Edges) + (_placement.Size.Width * (160 + (8 * Demands[0].Limits.Length)));

    public override double Columns => Factors;

    public override double MatrixProducts => (double)Kinds * Kinds * (Watched.Count + (Factors / Kinds));

    public override double Points => _orders.Aggregate(1.0, (product, order) => product * order);

    public override long RootOrder => (long)_orders.Aggregate(BigInteger.One, (common, order) => Integers.Lcm(common, order));

    /// <summary>A value is a sum of some of the terms of Π_k (Σ_(b,j) H_b[k,j])^(n_k).</summary>
    public override double Growth => 1;

    public override double LostBits =>
        8
        + (PortableMath.Log2(Points) / 2)
        + (Optics.Total * PortableMath.Log2(Math.Min(_placement.Bins.Length + 1, Optics.Total)) / 2);

    private int[] Counts => Optics.Source.Counts;

    private int Kinds => Counts.Length;

    private int Factors => Kinds * (_placement.Bins.Length + 1);

    public static bool Applies(Optics optics) => optics.Total <= BosonByBoson.MaxTotal;

    public override string Describe(int lanes) => $"{Name} on {new KindLayout(Counts, _orders, lanes, otherRadii: false)}";

    /// <summary>Row k holds H_b[k,j] in column b · kinds + j.</summary>
    public override T[,] Matrix<T, TRing>(Couplings<T, TRing> couplings, Action check)
    {
        int[][] bins = _placement.Bins;
        T[,] matrix = new T[Kinds, Factors];
        for (int k = 0; k < Kinds; k++)
        {
            for (int j = 0; j < Kinds; j++)
            {
                check();
                T rest = couplings.Entering(k, j);
                for (int bin = 0; bin < bins.Length; bin++)
                {
                    rest = couplings.Ring.Subtract(rest, matrix[k, (bin * Kinds) + j] = couplings.Gram(k, j, bins[bin]));
                }

                matrix[k, (bins.Length * Kinds) + j] = rest;
            }
        }

        return matrix;
    }

    public override T[] Evaluate<T, TRing>(TRing ring, T[,] matrix, Slice slice, bool anotherPath, WorkMeter meter)
    {
        Circuit circuit;
        lock (_gate)
        {
            circuit = _circuit ??= _placement.Build(meter);
        }

        T[] sums = Zeros<T, TRing>(ring, Demands.Length);
        Span<T> scratch = ring.Allocate(2 * circuit.Width);
        KindTorus<T, TRing> torus = new(ring, matrix, new(Counts, _orders, (ring as IPointLanes<T>)?.Count ?? 1, anotherPath));
        foreach ((T weight, T[] factors) in torus.Points(slice))
        {
            Span<T> last = circuit.Run(ring, torus.Lanes, weight, factors, scratch, meter);
            for (int value = 0; value < sums.Length; value++)
            {
                sums[value] =
                    circuit.Outputs[value] == Circuit.None ? sums[value] : ring.Add(sums[value], last[circuit.Outputs[value]]);
            }

            meter.Advance((2 * Factors) + sums.Length);
        }

        T orderings = Ring.Factorials<T, TRing>(ring, _placement.Orderings);
        return
        [
            .. sums.Select(
                (sum, value) => circuit.Outputs[value] == Circuit.None ? sum : ring.Multiply(torus.Total(sum), orderings)
            ),
        ];
    }

    // H_b[i,j] is zero in every bin, the rest too, unless the kinds overlap and share an input or a watched output.
    private IEnumerable<List<int>> JoinedKinds()
    {
        Source source = Optics.Source;
        int[] modes = [.. Watched.Modes];
        bool Meet(int i, int j) =>
            !Formulas.IsExactZero(source.Overlap(i, j))
            && (
                source.Modes[i] == source.Modes[j]
                || Array.Exists(modes, mode =>
                    !Formulas.IsExactZero(Optics.Entry(i, mode)) && !Formulas.IsExactZero(Optics.Entry(j, mode))
                )
            );
        for (List<int> left = [.. Enumerable.Range(0, Kinds)]; left.Count > 0;)
        {
            List<int> group = [left[^1]];
            left.RemoveAt(left.Count - 1);
            for (int next = 0; next < group.Count; next++)
            {
                List<int> joined = left.FindAll(kind => Meet(group[next], kind));
                group.AddRange(joined);
                left = [.. left.Except(joined)];
            }

            yield return group;
        }
    }
}
