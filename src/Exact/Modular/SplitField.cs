namespace Bosonic.Exact;

/// <summary>
/// A <see cref="NumberField"/> modulo a prime at which it splits into one copy of the residues for each embedding.
/// </summary>
internal sealed class SplitField
{
    private readonly NumberField _field;
    private readonly long[] _roots;
    private readonly long[] _radicals;

    public SplitField(NumberField field, long prime)
    {
        (_field, Prime) = (field, prime);
        _roots = new long[field.Order];
        _roots[0] = 1;
        long root = WordMath.RootOfUnity(field.Order, prime);
        for (int exponent = 1; exponent < _roots.Length; exponent++)
        {
            _roots[exponent] = Times(_roots[exponent - 1], root);
        }

        // √a · √b = gcd(a, b) · √(their squarefree product), so only the generators' signs are free.
        _radicals = new long[field.Radicands.Length];
        _radicals[0] = 1;
        for (int set = 1; set < _radicals.Length; set++)
        {
            int top = 1 << BitOperations.Log2((uint)set);
            long common = WordMath.Reduce(Integers.Gcd(field.Radicands[top], field.Radicands[set - top]), prime);
            _radicals[set] =
                set == top
                    ? WordMath.Sqrt(WordMath.Reduce(field.Radicands[set], prime), prime)
                    : Times(Times(_radicals[top], _radicals[set - top]), WordMath.Invert(common, prime));
        }
    }

    public long Prime { get; }

    /// <summary>The image of a term without its coefficient.</summary>
    public long Unit(IntegerTerm term, int embedding) =>
        Times(Radical(embedding, term.Radical), _roots[_field.RootImage(embedding, term.Exponent)]);

    /// <summary>The image of a sum of integer terms.</summary>
    public long Image(ReadOnlySpan<IntegerTerm> terms, int embedding)
    {
        long sum = 0;
        foreach (IntegerTerm term in terms)
        {
            sum = WordMath.Add(sum, Times(WordMath.Reduce(term.Coefficient, Prime), Unit(term, embedding)), Prime);
        }

        return sum;
    }

    /// <summary>
    /// The coordinates of the number with these images. Averaging over the signs isolates the part of each √r. The
    /// inverse Fourier transform of that part, taken as zero off the units, is a polynomial in ζ with the same images.
    /// </summary>
    public long[] Coordinates(ReadOnlySpan<long> images)
    {
        int order = _field.Order,
            units = _field.Units.Length;
        long[] coordinates = new long[images.Length];
        for (int radical = 0; radical < _radicals.Length; radical++)
        {
            long[] part = new long[units];
            for (int embedding = 0; embedding < images.Length; embedding++)
            {
                long image = _field.FlipsSign(embedding, radical) ? WordMath.Negate(images[embedding], Prime) : images[embedding];
                part[embedding % units] = WordMath.Add(part[embedding % units], image, Prime);
            }

            long[] reduced = new long[order];
            for (int exponent = 0; exponent < order; exponent++)
            {
                long coefficient = 0;
                for (int unit = 0; unit < units; unit++)
                {
                    coefficient = WordMath.Add(
                        coefficient,
                        Times(part[unit], _roots[_field.RootImage(unit, order - exponent)]),
                        Prime
                    );
                }

                (int sign, List<int> targets) = _field.Basis.Expand(exponent);
                foreach (int target in targets)
                {
                    reduced[target] = WordMath.Add(
                        reduced[target],
                        sign < 0 ? WordMath.Negate(coefficient, Prime) : coefficient,
                        Prime
                    );
                }
            }

            long scale = WordMath.Invert(Times(_radicals[radical], (long)order * _radicals.Length), Prime);
            for (int index = 0; index < units; index++)
            {
                coordinates[(radical * units) + index] = Times(reduced[_field.BasisExponents[index]], scale);
            }
        }

        return coordinates;
    }

    private long Radical(int embedding, int radical) =>
        _field.FlipsSign(embedding, radical) ? WordMath.Negate(_radicals[radical], Prime) : _radicals[radical];

    private long Times(long a, long b) => WordMath.Multiply(a, b, Prime);
}
