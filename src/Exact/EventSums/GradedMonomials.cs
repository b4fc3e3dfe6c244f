using System.Runtime.CompilerServices;

namespace Bosonic.Exact;

/// <summary>The monomials in some variables up to a degree, in order of degree, so that a lower degree is a prefix.</summary>
internal sealed class GradedMonomials
{
    private readonly Compositions _compositions;
    private readonly int[] _starts;
    private readonly int[] _times;
    private readonly (int Variable, int Rank)[][] _divisors;

    public GradedMonomials(int variables, int maxDegree)
    {
        _compositions = new(variables, maxDegree);
        _starts = new int[maxDegree + 2];
        List<int[]> all = [];
        for (int degree = 0; degree <= maxDegree; degree++)
        {
            all.AddRange(Compositions.Of(variables, degree).Select(exponents => exponents.ToArray()));
            _starts[degree + 1] = all.Count;
        }

        All = [.. all];
        _times = new int[_starts[maxDegree] * variables];
        _divisors = new (int, int)[All.Length][];
        foreach ((int place, int[] exponents) in All.Index())
        {
            List<(int, int)> divisors = [];
            for (int variable = 0; variable < variables; variable++)
            {
                if (exponents[variable]-- > 0)
                {
                    divisors.Add((variable, _compositions.Rank(exponents)));
                    _times[(Place(exponents) * variables) + variable] = place;
                }

                exponents[variable]++;
            }

            _divisors[place] = [.. divisors];
        }
    }

    /// <summary>The exponents of each.</summary>
    public int[][] All { get; }

    public int Start(int degree) => _starts[degree];

    public int Count(int degree) => _starts[degree + 1] - _starts[degree];

    public int Place(int[] exponents) => _starts[exponents.Sum()] + _compositions.Rank(exponents);

    /// <summary>The place of a monomial, not of the highest degree, times a variable.</summary>
    public int Times(int place, int variable) => _times[(place * _compositions.Modes) + variable];

    /// <summary>Each variable that divides a monomial, with the quotient's rank within its own degree.</summary>
    public ReadOnlySpan<(int Variable, int Rank)> Divisors(int degree, int rank) => _divisors[_starts[degree] + rank];

    /// <summary>Turns the coefficients of p(y) into those of p(x − 1), by Horner's scheme in each variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shift<T, TRing>(TRing ring, T[] coefficients, WorkMeter meter)
        where TRing : struct, IRing<T>
    {
        int maxDegree = _starts.Length - 2;
        for (int variable = 0; variable < _compositions.Modes; variable++)
        {
            for (int done = 0; done < maxDegree; done++)
            {
                for (int place = _starts[maxDegree] - 1; place >= _starts[done]; place--)
                {
                    if (All[place][variable] >= done)
                    {
                        coefficients[place] = ring.Subtract(coefficients[place], coefficients[Times(place, variable)]);
                    }
                }

                meter.Advance(All.Length / 2.0);
            }
        }
    }
}
