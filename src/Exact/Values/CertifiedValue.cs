namespace Bosonic.Exact;

/// <summary>An amplitude, probability or permanent that is proved: enclosed always, and exact where it can be.</summary>
public sealed class CertifiedValue
{
    private readonly Lazy<Enclosure> _squaredModulus;

    internal CertifiedValue(Ball ball, Cyclotomic? exact, bool isShort, int bits, Method method, Reason? stop = null)
    {
        Cyclotomic? brief = isShort ? exact : null;
        Enclosure = brief?.AsGaussianRational() is { } parts ? Enclosure.Exactly(parts.Re, parts.Im) : Enclosure.Of(ball);
        _squaredModulus = new(() =>
            brief is not null && CyclotomicBasis.Simplify(brief * brief.Conjugate).AsRational() is Rational square
                ? Enclosure.Exactly(square, 0)
                : Enclosure.Of(ball.Multiply(ball.Conjugate, bits + 32).RealPart)
        );
        Status = ZeroStatus.Of(ball, stop);
        CutShort = stop is { Obstacle: Obstacle.TimeLimit } ? stop : null;
        Exact = exact is null ? null : Scalar.Of(exact);
        (Method, Ball) = (method, ball);
    }

    /// <summary>Holds the true value, to more than the digits asked for unless <see cref="IsZero"/> is null.</summary>
    public Enclosure Enclosure { get; }

    /// <summary>Holds the squared modulus: the probability, if the value is an amplitude.</summary>
    public Enclosure SquaredModulus => _squaredModulus.Value;

    /// <summary>
    /// True or false when that is proved; null when the enclosure holds zero but the value is not known exactly.
    /// </summary>
    public bool? IsZero => Status.IsZero;

    /// <summary>Whether the value is proved zero, proved not to be, or unsettled, and then why.</summary>
    public ZeroStatus Status { get; }

    /// <summary>
    /// Null if the value is, digit for digit, what the request gives on any machine and under any time limit. Otherwise
    /// what the limit left out; the enclosure holds all the same.
    /// </summary>
    public Reason? CutShort { get; }

    /// <summary>The closed form: always with <see cref="Arithmetic.Exact"/>, and otherwise when it comes cheaply.</summary>
    public Scalar? Exact { get; }

    /// <summary>The formula that did the bulk of the work; never <see cref="Method.Auto"/>.</summary>
    public Method Method { get; }

    /// <summary>If this is a conditional probability, that of its condition; otherwise null.</summary>
    public CertifiedValue? Given { get; private set; }

    internal Ball Ball { get; }

    /// <summary>The enclosure to 20 digits.</summary>
    public override string ToString() => Enclosure.ToString();

    internal CertifiedValue ConditionalOn(CertifiedValue given)
    {
        CertifiedValue copy = (CertifiedValue)MemberwiseClone();
        copy.Given = given;
        return copy;
    }
}
