namespace Bosonic.Exact;

/// <summary>The least and the most that a count may be.</summary>
internal readonly record struct CountRange(int Least, int Most)
{
    public const int Unlimited = int.MaxValue;

    public static CountRange Any => new(0, Unlimited);

    public bool IsExact => Least == Most;

    public bool Holds(long count) => Least <= count && count <= Most;

    public CountRange Within(CountRange other) => new(Math.Max(Least, other.Least), Math.Min(Most, other.Most));
}

/// <summary>
/// Something that the detectors may show: a pattern such as <c>1,*,0,1+</c>, conditions on sums of modes such as
/// <c>[0,1] == 1 &amp; [2,3] &gt;= 1</c>, or <c>collision-free</c>. Bosons that it does not account for were lost or unobserved.
/// </summary>
public sealed class OutputEvent : IEquatable<OutputEvent>
{
    internal OutputEvent(CountRange[]? pattern, (int[] Modes, CountRange Range)[]? sums) => (Pattern, Sums) = (pattern, sums);

    /// <summary>Every boson arrives, in a mode of its own.</summary>
    public static OutputEvent CollisionFree { get; } = new(null, null);

    /// <summary>The counts, if the event is a pattern of nothing else; otherwise null.</summary>
    public IReadOnlyList<int>? Counts =>
        Pattern?.All(range => range.IsExact) == true ? Array.ConvertAll(Pattern, range => range.Least) : null;

    internal CountRange[]? Pattern { get; }

    internal (int[] Modes, CountRange Range)[]? Sums { get; }

    /// <summary>
    /// Reads a pattern, with a count, <c>*</c> (not observed) or <c>k+</c> (at least k) for each output; conditions with
    /// <c>==</c>, <c>&gt;=</c>, <c>&lt;=</c>, <c>&gt;</c> or <c>&lt;</c>, joined by <c>&amp;</c>; or <c>collision-free</c>.
    /// </summary>
    /// <exception cref="InvalidInputException">The text is none of these.</exception>
    public static OutputEvent Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return EventParser.Parse(text);
    }

    /// <summary>The event that the outputs show exactly these counts.</summary>
    /// <exception cref="InvalidInputException">A count is negative.</exception>
    public static OutputEvent Of(params IReadOnlyList<int> counts) =>
        new(
            Array.ConvertAll(Margins.Checked(counts, counts, "output", "output").Rows, count => new CountRange(count, count)),
            null
        );

    /// <summary>Whether the two are written alike by <see cref="ToString"/>.</summary>
    public bool Equals(OutputEvent? other) => ToString() == other?.ToString();

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as OutputEvent);

    /// <inheritdoc/>
    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    /// <summary>The event in the syntax that <see cref="Parse"/> reads.</summary>
    public override string ToString() =>
        Pattern is not null ? string.Join(',', Pattern.Select(Cell))
        : Sums is not null ? string.Join(" & ", Sums.Select(sum => $"[{string.Join(',', sum.Modes)}] {Comparison(sum.Range)}"))
        : EventParser.CollisionFree;

    private static string Cell(CountRange range) =>
        range.IsExact ? $"{range.Least}"
        : range.Least == 0 ? "*"
        : $"{range.Least}+";

    private static string Comparison(CountRange range) =>
        range.IsExact ? $"== {range.Least}"
        : range.Most == CountRange.Unlimited ? $">= {range.Least}"
        : $"< {range.Most + 1}";
}
