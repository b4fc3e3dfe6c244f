using System.Collections.Concurrent;

namespace Bosonic.Asymptotic;

/// <summary>The monomials of one degree in some variables. A homogeneous polynomial is an array indexed like them.</summary>
internal sealed class Monomials
{
    private static readonly ConcurrentDictionary<(int, int), Monomials> s_cache = new();

    // Exponents are packed five bits each, so that multiplying monomials adds their keys.
    private const int BitsEach = 5;

    private readonly ConcurrentDictionary<int, int[]> _products = new();
    private readonly Dictionary<UInt128, int> _indices = [];
    private readonly List<UInt128> _keys = [];
    private readonly int _variables;
    private readonly int _degree;

    private Monomials(int variables, int degree)
    {
        (_variables, _degree) = (variables, degree);
        Add(0, 0, degree);
    }

    public int Count => _keys.Count;

    public static Monomials Of(int variables, int degree) => s_cache.GetOrAdd((variables, degree), _ => new(variables, degree));

    public int IndexOfPower(int variable) => _indices[Unit(variable) * (uint)_degree];

    /// <summary>sum += factor · a · b, for a of this degree.</summary>
    public void AddProduct(Complex[] a, Monomials ofB, Complex[] b, double factor, Complex[] sum)
    {
        int[] targets = ProductTable(ofB);
        for (int i = 0; i < a.Length; i++)
        {
            Complex scaled = factor * a[i];
            for (int j = 0; j < b.Length && scaled != Complex.Zero; j++)
            {
                sum[targets[(i * b.Length) + j]] += scaled * b[j];
            }
        }
    }

    /// <summary>Gaussian moments of this degree from those two lower, by Wick's rule: E[t_a f] = Σ_b C_ab E[∂f/∂t_b].</summary>
    public Complex[] Moments(Complex[,] covariance, Complex[] lower)
    {
        Monomials linear = Of(_variables, 1),
            middle = Of(_variables, _degree - 1),
            bottom = Of(_variables, _degree - 2);
        int[] toMiddle = bottom.ProductTable(linear),
            toTop = middle.ProductTable(linear);
        Complex[] derivatives = new Complex[middle.Count * _variables],
            moments = new Complex[Count];
        for (int entry = 0; entry < toMiddle.Length; entry++)
        {
            (int monomial, int b) = Math.DivRem(entry, _variables);
            derivatives[(toMiddle[entry] * _variables) + b] = (bottom.Exponent(monomial, b) + 1) * lower[monomial];
        }

        bool[] known = new bool[Count];
        for (int entry = 0; entry < toTop.Length; entry++)
        {
            (int monomial, int a) = Math.DivRem(entry, _variables);
            for (int b = 0; b < _variables && !known[toTop[entry]]; b++)
            {
                moments[toTop[entry]] += covariance[a, b] * derivatives[(monomial * _variables) + b];
            }

            known[toTop[entry]] = true;
        }

        return moments;
    }

    private static UInt128 Unit(int variable) => UInt128.One << (BitsEach * variable);

    private int Exponent(int monomial, int variable) => (int)((_keys[monomial] >> (BitsEach * variable)) & ((1 << BitsEach) - 1));

    private int[] ProductTable(Monomials other) => _products.GetOrAdd(other._degree, _ =>
        {
            Monomials product = Of(_variables, _degree + other._degree);
            return [.. _keys.SelectMany(key => other._keys.Select(otherKey => product._indices[key + otherKey]))];
        });

    // Higher powers of earlier variables come first, so that the monomials of degree one are the variables in order.
    private void Add(UInt128 key, int variable, int left)
    {
        if (left == 0)
        {
            _indices[key] = _keys.Count;
            _keys.Add(key);
            return;
        }

        for (int next = variable; next < _variables; next++)
        {
            Add(key + Unit(next), next, left - 1);
        }
    }
}
