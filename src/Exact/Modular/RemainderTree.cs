namespace Bosonic.Exact;

/// <summary>Chinese remaindering over a balanced tree of distinct primes.</summary>
internal sealed class RemainderTree
{
    private readonly long[] _primes;
    private readonly long[] _inverseCofactors;
    private readonly Node _root;

    public RemainderTree(long[] primes)
    {
        _primes = primes;
        _inverseCofactors = new long[primes.Length];
        _root = Build(0, primes.Length);
        InvertCofactors(_root, BigInteger.One);
    }

    /// <summary>The integer of least magnitude with these residues.</summary>
    public BigInteger Combine(Func<int, long> residue)
    {
        BigInteger value = Sum(_root, residue) % _root.Product;
        return value << 1 > _root.Product ? value - _root.Product : value;
    }

    private Node Build(int first, int count)
    {
        if (count == 1)
        {
            return new(first, _primes[first], null, null);
        }

        Node left = Build(first, count / 2),
            right = Build(first + (count / 2), count - (count / 2));
        return new(first, left.Product * right.Product, left, right);
    }

    // The cofactor of a node is the product of all other primes, modulo its own product.
    private void InvertCofactors(Node node, BigInteger cofactor)
    {
        if (node is { Left: { } left, Right: { } right })
        {
            InvertCofactors(left, cofactor % left.Product * right.Product % left.Product);
            InvertCofactors(right, cofactor % right.Product * left.Product % right.Product);
        }
        else
        {
            _inverseCofactors[node.First] = WordMath.Invert((long)cofactor, _primes[node.First]);
        }
    }

    private BigInteger Sum(Node node, Func<int, long> residue) =>
        node is { Left: { } left, Right: { } right }
            ? (Sum(left, residue) * right.Product) + (Sum(right, residue) * left.Product)
            : WordMath.Multiply(residue(node.First), _inverseCofactors[node.First], _primes[node.First]);

    private sealed record Node(int First, BigInteger Product, Node? Left, Node? Right);
}
