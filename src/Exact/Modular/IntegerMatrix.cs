namespace Bosonic.Exact;

/// <summary>Coefficient · √(the field's radicand number Radical) · ζ^Exponent.</summary>
internal readonly record struct IntegerTerm(BigInteger Coefficient, int Radical, int Exponent);

/// <summary>A matrix over the integers of a <see cref="NumberField"/>.</summary>
internal sealed class IntegerMatrix(NumberField field, Cyclotomic[,] entries)
{
    public const int WordBits = 48;

    private long[,][][]? _words;

    public NumberField Field { get; } = field;

    public IntegerTerm[,][] Entries { get; } =
        entries.Map(entry =>
            entry
                .Terms.Select(term => new IntegerTerm(
                    term.Coefficient.Numerator,
                    Array.IndexOf(field.Radicands, term.Radicand),
                    (int)(term.Turn * field.Order).Numerator
                ))
                .ToArray()
        );

    /// <summary>Each term's coefficient in base 2^48, from the top, every word with the coefficient's sign.</summary>
    public long[,][][] Words => _words ??= Entries.Map(terms => Array.ConvertAll(terms, term => WordsOf(term.Coefficient)));

    /// <summary>All the numbers that it is made of, to tell it from another.</summary>
    public IEnumerable<long> Numbers =>
        Entries
            .Cast<IntegerTerm[]>()
            .SelectMany(terms => terms.SelectMany(term => WordsOf(term.Coefficient).Concat([term.Radical, term.Exponent])));

    /// <summary>The mean length of an entry's coefficients together.</summary>
    public double EntryBits => Entries.Cast<IntegerTerm[]>().Average(terms => terms.Sum(term => term.Coefficient.GetBitLength()));

    /// <summary>
    /// A number of bits b such that every coordinate of c is below 2^(b−1) in magnitude, so that primes whose product
    /// reaches 2^b determine it.
    /// </summary>
    /// <remarks>
    /// Let B bound c in every embedding. In <see cref="SplitField.Coordinates"/>, read over the complex numbers, each
    /// average and each Fourier coefficient is at most B, and dividing by √r only shrinks it. A basis element then
    /// collects at most two coefficients for each prime of the order, so a coordinate is at most 2^(primes) · B.
    /// </remarks>
    public long CoordinateBits(Margins margins)
    {
        const int Precision = CoefficientBound.Precision;
        Ball[] roots = Ring.Powers(
            new BallRing(Precision),
            BallFunctions.RootOfUnity(new(1, Field.Order), Precision),
            Field.Order
        );
        Ball[] radicals = Array.ConvertAll(Field.Radicands, radicand => BallFunctions.SqrtOfReal(new(radicand, 0), Precision));
        Ball Image(IntegerTerm[] terms, int embedding)
        {
            Ball sum = default;
            foreach (IntegerTerm term in terms)
            {
                Ball value = new Ball(Field.FlipsSign(embedding, term.Radical) ? -term.Coefficient : term.Coefficient, 0)
                    .Multiply(radicals[term.Radical], Precision)
                    .Multiply(roots[Field.RootImage(embedding, term.Exponent)], Precision);
                sum = sum.Add(value, Precision);
            }

            return sum;
        }

        Magnitude bound = new(1);
        for (int embedding = 0; embedding < Field.Degree; embedding++)
        {
            // The other half are the complex conjugates of these.
            if (2 * Field.RootImage(embedding, 1) <= Field.Order)
            {
                bound = Magnitude.Max(bound, CoefficientBound.Of(Entries.Map(terms => Image(terms, embedding)), margins));
            }
        }

        return CoordinateBits(bound);
    }

    /// <summary>The same for any integer of the field, given a bound B of at least 1 on it in every embedding.</summary>
    public long CoordinateBits(Magnitude bound) => bound.BitsAbove + Field.Basis.Primes.Length + 1;

    private static long[] WordsOf(BigInteger value)
    {
        byte[] bytes = BigInteger.Abs(value).ToByteArray(isUnsigned: true);
        long[] words = new long[((8 * bytes.Length) + WordBits - 1) / WordBits];
        for (int index = 0; index < bytes.Length; index++)
        {
            (int word, int shift) = Math.DivRem(8 * index, WordBits);
            words[^(word + 1)] += value.Sign * ((long)bytes[index] << shift);
        }

        return words;
    }
}
