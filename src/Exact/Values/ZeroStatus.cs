namespace Bosonic.Exact;

/// <summary>One of three cases: a value is proved zero, proved not to be, or unsettled for a reason.</summary>
public sealed class ZeroStatus
{
    private ZeroStatus(bool? isZero, Reason? reason) => (IsZero, Reason) = (isZero, reason);

    /// <summary>Proved to be exactly zero.</summary>
    public static ZeroStatus Zero { get; } = new(true, null);

    /// <summary>Proved not to be zero, and known to the digits asked for.</summary>
    public static ZeroStatus NonZero { get; } = new(false, null);

    /// <summary>Why the value is unsettled; null if it is settled.</summary>
    public Reason? Reason { get; }

    internal bool? IsZero { get; }

    /// <summary>The enclosure holds zero, and nothing proves the value to be zero.</summary>
    public static ZeroStatus Unsettled(Reason reason) => new(null, reason ?? throw new ArgumentNullException(nameof(reason)));

    /// <summary>Handles each of the cases.</summary>
    public T Match<T>(Func<T> zero, Func<T> nonZero, Func<Reason, T> unsettled) =>
        IsZero switch
        {
            true => zero(),
            false => nonZero(),
            null => unsettled(Reason!),
        };

    /// <summary>The case, in words.</summary>
    public override string ToString() => Match(() => "zero", () => "not zero", reason => $"unsettled: {reason}");

    /// <summary>What a ball shows. One that holds zero needs the reason that refining it stopped.</summary>
    internal static ZeroStatus Of(Ball ball, Reason? stop) =>
        ball.IsExactZero ? Zero
        : ball.ExcludesZero ? NonZero
        : Unsettled(stop!);
}
