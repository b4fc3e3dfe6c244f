using V = Bosonic.Exact.Doubles128;

namespace Bosonic.Exact.Tests;

/// <summary>
/// True errors are far below their bounds, so a ball would still hold its value with a term of the radius left out. These tests
/// hold each stated error against exact arithmetic, and the radius against the sum of all of them.
/// </summary>
public class GlynnBoundTests
{
    private const double U = Doubles.Unit;
    private const int Exact = 1000;

    [Seeded(60)]
    public void EachOperationIsWithinItsStatedError(Seed seed)
    {
        Random random = seed.Start();
        Check<OneLimb<V>, TwoLimbs<V>>(random);
        Check<TwoLimbs<V>, TwoLimbs<V>>(random);
        Check<ThreeLimbs<V>, ThreeLimbs<V>>(random);
        Check<ComplexLimbs<OneLimb<V>, V>, ComplexLimbs<TwoLimbs<V>, V>>(random);
        Check<ComplexLimbs<TwoLimbs<V>, V>, ComplexLimbs<TwoLimbs<V>, V>>(random);
        Check<ComplexLimbs<ThreeLimbs<V>, V>, ComplexLimbs<ThreeLimbs<V>, V>>(random);
    }

    [Seeded(60)]
    public void RowsAreScaledWithinTheirReachAndTheirDigitsAreWithinTheirError(Seed seed)
    {
        Random random = seed.Start();
        (Block block, _) = new GlynnCases(random).Next();
        GlynnShape shape = new(block.Margins, random.Next(2, GlynnShape.Singles(block.Margins)));
        SplitEntries entries = SplitEntries.Of(block.Entries, block.IsReal, random.Next(2, 4));
        GlynnMatrix matrix = new(entries, shape, new long[shape.Columns.Length]);
        int[] sources = [.. block.Margins.Rows.SelectMany((count, row) => Enumerable.Repeat(row, count))];
        for (int row = 0; row < sources.Length; row++)
        {
            Ball[] truths = Array.ConvertAll(shape.Columns, column => block.Entries[sources[row], column].Enclose(400));
            Ball[] cut = [.. Enumerable.Range(0, truths.Length).Select(place => Entry(matrix, row, place))];
            int largest = Array.IndexOf(truths, truths.MaxBy(entry => entry.Upper.ApproximateLog2));
            long exponent = truths[largest].IsExactZero
                ? 0
                : (long)Math.Round(cut[largest].Upper.ApproximateLog2 - truths[largest].Upper.ApproximateLog2);
            double error = truths
                .Select((truth, place) => shape.Count(place) * Size(truth.TimesPowerOfTwo(exponent).Subtract(cut[place], Exact)))
                .Sum();
            Assert.InRange(error, 0, matrix.Errors[row]);
            Assert.InRange(Inner(row), 0, matrix.InnerReach[row]);
        }

        double Inner(int row) => Most(matrix, row, 0, shape.Fast) + Most(matrix, row, shape.Fast, shape.Inner);
        double Reach(int row) => Inner(row) + Most(matrix, row, shape.Inner, shape.Columns.Length);
        Assert.All(Enumerable.Range(0, shape.Pairs), pair => Assert.InRange(Reach(2 * pair) * Reach((2 * pair) + 1), 0, 0.999));
    }

    // The figures are those of the proofs, in units of u to the number of limbs.
    [Theory]
    [InlineData(1, 0, 2, 11, 1, 0, 0)]
    [InlineData(2, 8.5, 0, 127.5, 3, 34, 3)]
    [InlineData(3, 125, 0, 1992, 12, 672, 12)]
    public void TheRadiusIsTheSumOfEveryPartOfTheBound(
        int limbs,
        double table,
        double tableTimesM,
        double fourFactors,
        double sum,
        double wideProduct,
        double wideSum
    )
    {
        const int Inner = 4;
        Network haar = Network.Haar(12, 4);
        Block block = Block.Split((k, l) => haar[k, l].Formula, new([1, 1, 1, 1, 1, 1, 1, 1], [2, 1, 1, 1, 1, 1, 1])).Single();
        GlynnShape shape = new(block.Margins, Inner);
        GlynnMatrix matrix = new(SplitEntries.Of(block.Entries, false, Math.Max(2, limbs)), shape, new long[7]);
        double unit = Math.Pow(U, limbs),
            radius = 0;

        // The repeated column is taken twice, so the weights are counted out.
        int[] places = [0, 1, 2, 3, 4, 4, 5, 6];
        Complex[,] a = Grid.Create(8, 8, (k, l) => Enclosure.Of(Entry(matrix, k, places[l])).ToComplex());
        for (int signs = 0; signs < 1 << 7; signs++)
        {
            int Sign(int l) => (signs >> l) % 2 == 0 ? 1 : -1;
            Complex Row(int k, int first) =>
                Enumerable.Range(first, 8 - first).Aggregate(Complex.Zero, (x, l) => x + (Sign(l) * a[k, l]));
            double Y(int k) => Row(k, Inner).Magnitude + matrix.InnerReach[k];
            double D(int k) => Math.ScaleB(Enumerable.Range(0, 8).Sum(l => a[k, l].Magnitude), limbs < 3 ? -105 : -157);
            (double w, double squares) = (1, 0);
            for (int k = 0; k < 8; k += 2)
            {
                double m = (Y(k) * Y(k + 1)) + (1.0 / 256),
                    tau = 0.09 * m / 2,
                    rounding = table + (((2 * wideSum) + wideProduct + tableTimesM) * m),
                    epsilon = (D(k) * Y(k + 1)) + (D(k + 1) * Y(k)) + (unit * rounding);
                w *= Math.Pow((Row(k, 0) * Row(k + 1, 0)).Magnitude, 2) + (tau * tau);
                squares += Math.Pow(epsilon / tau, 2);
            }

            double relative = fourFactors + ((4 + 2) * sum) + wideProduct + (128 * wideSum);
            radius += Math.Sqrt(w) * (Math.Sqrt(squares) + (unit * relative));
        }

        Ball actual = GlynnKernel.Of(matrix, limbs, Lanes.Widest).Sum(Slice.Whole, WorkMeter.None);
        Assert.Equal(1.02, actual.Radius.ToRational().ToDouble() / radius, 1e-9);
    }

    private static void Check<T, TWide>(Random random)
        where T : unmanaged, ILimbs<T, V>
        where TWide : unmanaged, ILimbs<TWide, V>
    {
        static void Within(double bound, Ball expected, T actual) =>
            Assert.InRange(Size(Value(actual).Subtract(expected, Exact)), 0, 1.0001 * bound);

        (T a, T b) = (Tidy<T>(random, 1), Tidy<T>(random, 1));
        b = random.Next(2) == 0 ? b : T.Sum(T.Signed(a, V.Broadcast(-1)), Tidy<T>(random, Math.ScaleB(1, -random.Next(80))));
        Within(T.SumError * (Size(Value(a)) + Size(Value(b))), Value(a).Add(Value(b), Exact), T.Sum(a, b));

        T[] factors = [.. Enumerable.Range(0, random.Pick(2, 2, 3, 28)).Select(_ => Tidy<T>(random, 1))];
        Ball product = factors.Select(Value).Aggregate((x, y) => x.Multiply(y, Exact));
        Within(T.ProductError(factors.Length) * Size(product), product, T.Sum(factors.Aggregate(T.Multiply), default));

        double[] shares = random.Pick<double[]>([0.24, 0.24, 0.24, 0.24], [0.9, 0.03, 0.03, 0.03], [1e-3, 0.3, 0.6, 1e-20]);
        TWide[] parts = Array.ConvertAll(shares, share => Tidy<TWide>(random, share));
        T[] table = Array.ConvertAll(parts, part => T.Tabulate(LimbLanes<V, TWide>.LimbsOf(in part), TWide.Limbs));
        Ball total = parts.Select(Value).Aggregate((x, y) => x.Add(y, Exact));
        double last = T.Limbs == 1 ? T.ProductError(1) - T.SumError : 0;
        Within(
            T.TableError.Absolute + (T.TableError.TimesM * parts.Sum(part => Size(Value(part)))) + (last * Size(total)),
            total,
            T.Settle(table[0] + table[1] + (table[2] + table[3]))
        );
    }

    // A number of modulus at most the size, with each limb below half of the last place of the one before.
    private static T Tidy<T>(Random random, double size)
        where T : unmanaged, ILimbs<T, V>
    {
        V[] limbs = new V[2 * T.Limbs];
        double last = 0;
        for (int limb = 0; limb < limbs.Length; limb++)
        {
            double most = limb % T.Limbs == 0 ? size * Math.Sqrt(0.5) : Math.ScaleB(1, Math.ILogB(last) - 53);
            limbs[limb] = V.Broadcast(last = random.Pick(-1, 1) * most * (1 - (random.NextDouble() / 2)));
        }

        return T.From(limbs, T.Limbs);
    }

    private static Ball Value<T>(T value)
        where T : unmanaged, ILimbs<T, V> => LimbLanes<V, T>.ToBall(in value, Exact);

    private static double Size(Ball ball) => ball.Upper.ToRational().ToDouble();

    private static Ball Entry(GlynnMatrix matrix, int row, int place)
    {
        Ball sum = default;
        for (int digit = 0; digit < matrix.Digits; digit++)
        {
            Complex piece = new(matrix.Line(row, digit, 0)[place], matrix.Parts == 1 ? 0 : matrix.Line(row, digit, 1)[place]);
            sum = sum.Add(Scalar.FromComplex(piece).Formula.Enclose(Exact), Exact);
        }

        return sum;
    }

    // The largest modulus of a row's sum over some columns, with any signs.
    private static double Most(GlynnMatrix matrix, int row, int first, int end)
    {
        IEnumerable<Complex> sums = [0];
        for (int place = first; place < end; place++)
        {
            Complex entry = matrix.Shape.Count(place) * Enclosure.Of(Entry(matrix, row, place)).ToComplex();
            sums = [.. sums.SelectMany(sum => new[] { sum + entry, sum - entry })];
        }

        return sums.Max(sum => sum.Magnitude);
    }
}
