using static Bosonic.Verify.Logarithms;

namespace Bosonic.Verify;

/// <summary>Something else that samples may come from, with the same losses and detectors.</summary>
public enum Rival
{
    /// <summary>Particles that do not interfere.</summary>
    Classical,

    /// <summary>The network with its inputs and outputs exchanged.</summary>
    Transposed,

    /// <summary>Outputs that are all equally likely.</summary>
    Uniform,

    /// <summary>Identical bosons, where the experiment's are not.</summary>
    Indistinguishable,

    /// <summary>A source of the visibility that fits best. It is only ever a diagnosis.</summary>
    Visibility,
}

/// <summary>What samples say of a rival, at the level of the test.</summary>
public enum RivalStanding
{
    /// <summary>They cannot tell it from the experiment.</summary>
    Undecided,

    /// <summary>They are at least 1/level times as likely in the experiment.</summary>
    Excluded,

    /// <summary>They are at least 1/level times as likely under the rival.</summary>
    Preferred,
}

/// <summary>The experiment against one rival.</summary>
/// <param name="Rival">The rival.</param>
/// <param name="Log10Ratio">
/// The decimal logarithm of the samples' likelihood in the experiment over that under the rival. It is infinite if one of them is
/// 0, and NaN if both are.
/// </param>
/// <param name="Standing">What follows from it.</param>
public sealed record RivalComparison(Rival Rival, double Log10Ratio, RivalStanding Standing);

/// <summary>The visibility that fits samples best, with a 95% likelihood interval. All three are estimates.</summary>
/// <param name="Estimate">The likeliest.</param>
/// <param name="Low">The lower end.</param>
/// <param name="High">The upper end.</param>
public sealed record FittedVisibility(double Estimate, double Low, double High);

/// <summary>The verdict on some samples, and what they say of each rival.</summary>
public sealed class SampleAssessment
{
    internal SampleAssessment(
        Tally tally,
        (FittedVisibility Visibility, double LogLikelihood)? fit,
        IEnumerable<string> omissions
    )
    {
        (Tally, Visibility) = (tally, fit?.Visibility);
        Evidence evidence = tally.Contest.Weigh(tally.Counts);
        (PValue, Log10PValue) = RoundedUp(evidence.Total);

        // A level is a double, so it is above 1e-330.
        IsRejected = Log10PValue < -330 || Rational.ParseDecimal(PValue) <= Rational.FromDouble(Level);
        Impossible = [.. tally.Outputs.Where((_, index) => tally.Counts[index] > 0 && tally.Contest.Model[index].IsNever)];
        Suspects suspects = new(tally, evidence, fit);
        Rivals = suspects.Comparisons();
        (Diagnoses, Explanation) = IsRejected ? suspects.Diagnose() : ([], null);
        Notes = [.. tally.Samples.Notes, .. omissions, .. suspects.Remarks(IsRejected)];
    }

    /// <summary>The number of samples.</summary>
    public long Samples => Tally.Samples.Count;

    /// <summary>The level that they were tested at.</summary>
    public double Level => Tally.Setting.Options.Level;

    /// <summary>Whether the p-value is at most the level. If not, the samples are consistent, which is no proof.</summary>
    public bool IsRejected { get; }

    /// <summary>A proved upper bound on the p-value, such as <c>1</c>, <c>0.0312</c> or <c>4.1e-2058</c>.</summary>
    public string PValue { get; }

    /// <summary>An upper bound on its decimal logarithm; −∞ if an output is impossible.</summary>
    public double Log10PValue { get; }

    /// <summary>The outputs seen whose probability is proved to be 0.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Impossible { get; }

    /// <summary>What explains rejected samples best, alone or mixed in. It is empty if nothing with a name does.</summary>
    public IReadOnlyList<Rival> Diagnoses { get; }

    /// <summary>Each named rival that differs from the experiment and was computed.</summary>
    public IReadOnlyList<RivalComparison> Rivals { get; }

    /// <summary>Null where it has no effect, or would be costly to fit.</summary>
    public FittedVisibility? Visibility { get; }

    /// <summary>What was assumed, and what was left out.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal Tally Tally { get; }

    /// <summary>The diagnosis as a sentence.</summary>
    internal string? Explanation { get; }

    /// <summary>The verdict and its cause, a sentence to a line.</summary>
    public override string ToString() => string.Join('\n', SampleText.Sentences(this));

    // min(1, 1/E) to three digits.
    private static (string Text, double Log10) RoundedUp(double logEvidence)
    {
        if (logEvidence is <= 0 or double.PositiveInfinity)
        {
            return logEvidence <= 0 ? ("1", 0) : ("0", double.NegativeInfinity);
        }

        // A smaller exponent than a double holds as a whole number is rounded up to one that it does.
        double log10 = Math.Max(-1e15, (-logEvidence / Ln10).High);
        long exponent = (long)Math.Floor(log10);
        double hundredths = Math.Ceiling((Exp(((Interval)log10 - exponent) * Ln10) * 100).High);
        (hundredths, exponent) = hundredths >= 1000 ? (Math.Ceiling(hundredths / 10), exponent + 1) : (hundredths, exponent);
        return (
            exponent >= 0 ? "1"
            : exponent >= -3 ? $"0.{new string('0', (int)(-exponent - 1))}{Figures.Exactly(hundredths).TrimEnd('0')}"
            : $"{Figures.Exactly(hundredths / 100)}e{exponent}",
            log10
        );
    }
}
