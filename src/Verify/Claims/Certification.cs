namespace Bosonic.Verify;

/// <summary>A claim and its proved verdict.</summary>
public sealed class CertifiedClaim
{
    internal CertifiedClaim(Claim claim, Truth truth, Judgement judgement, int digits) =>
        (Claim, Truth, Judgement, Digits) = (claim, truth, judgement, digits);

    /// <summary>The claim.</summary>
    public Claim Claim { get; }

    /// <summary>The verdict.</summary>
    public Verdict Verdict => Judgement.Verdict;

    /// <summary>The largest d for which the relative error is proved to be at most 10^−d; 0 if there is none.</summary>
    public int CorrectDigits => Judgement.CorrectDigits;

    /// <summary>The true amplitude; null for classical particles and for events.</summary>
    public Enclosure? Amplitude => Truth.Amplitude;

    /// <summary>The true probability.</summary>
    public Enclosure Probability => Truth.Probability;

    /// <summary>Whether the truth is proved to be zero, proved not to be, or unsettled.</summary>
    public ZeroStatus Status => Truth.Status;

    /// <summary>Why the verdict is undecided; null if it is not.</summary>
    public Reason? Reason { get; internal init; }

    internal Truth Truth { get; }

    internal Judgement Judgement { get; }

    internal int Digits { get; }

    /// <summary>The truth in the form that the claim has. Only a proved zero is a bare 0.</summary>
    internal string TruthText(int digits) =>
        Status.Match(
            () => "0",
            () => NonZeroText(digits),
            _ => $"{(Claim.Values.IsAboutAmplitude ? Amplitude! : Probability).ToDecimal(digits)} (unsettled)"
        );

    private string NonZeroText(int digits) =>
        Claim.Values switch
        {
            { IsAboutAmplitude: false } => Probability.ToDecimal(digits).Centre,
            { Probability: null } values => AmplitudeText(values, digits),
            var values => $"{AmplitudeText(values, digits)} (probability {Probability.ToDecimal(digits).Centre})",
        };

    // The phase is found in doubles, and marked so.
    private string AmplitudeText(ClaimedValues values, int digits)
    {
        string parts = Amplitude!.ToDecimal(digits).Centre;
        if (!values.IsPolar)
        {
            return parts;
        }

        Enclosure modulus = Probability.Sqrt(digits);
        string phase = values.Phase is { } claimed
            ? $", phase about {claimed.InItsUnit(Amplitude.Divide(modulus, digits).ToComplex().Phase)}"
            : "";
        return $"{parts} (modulus {modulus.ToDecimal(digits).Centre}{phase})";
    }
}

/// <summary>The verdicts on a set of claims.</summary>
public sealed class Certification
{
    internal Certification(
        IReadOnlyList<CertifiedClaim> rows,
        IReadOnlyList<Diagnosis> diagnoses,
        IReadOnlyList<string> notes,
        Trial trial
    )
    {
        (Rows, Diagnoses, Notes, Trial) = (rows, diagnoses, notes, trial);
        Passed = rows.Count(row => row.Verdict == Verdict.Pass);
        Failed = rows.Count(row => row.Verdict == Verdict.Fail);
    }

    /// <summary>One row for each claim, in their order.</summary>
    public IReadOnlyList<CertifiedClaim> Rows { get; }

    /// <summary>The mistakes of convention that would explain most of the failures. They are suggestions, not proofs.</summary>
    public IReadOnlyList<Diagnosis> Diagnoses { get; }

    /// <summary>
    /// What was guessed, assumed or left unused, in reading the claims too if they are a <see cref="ClaimFile"/>.
    /// </summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>How many claims pass.</summary>
    public int Passed { get; }

    /// <summary>How many fail.</summary>
    public int Failed { get; }

    /// <summary>How many are undecided.</summary>
    public int Undecided => Rows.Count - Passed - Failed;

    internal Trial Trial { get; }

    internal CertifyOptions Options => Trial.Options;

    internal string Summary
    {
        get
        {
            CertifiedClaim[] hopeless = [.. Rows.Where(row => row is { Verdict: Verdict.Fail, CorrectDigits: 0 })];
            double negligible = Figures.Log10(Options.AbsoluteTolerance);
            int zeros = hopeless.Count(row =>
                row.Probability.Log10Modulus / (row.Truth.IsEvent ? 1 : 2) <= negligible || !row.Truth.IsNonZero
            );
            string undecided = Undecided > 0 ? $"; {Undecided} undecided" : "";
            return Failed > 0
                    ? $"{Failed} of {Rows.Count} claims fail, {hopeless.Length} of them without one correct digit"
                        + $"{(zeros > 0 ? $" ({zeros} where the truth is 0 within atol)" : "")}; {Passed} pass{undecided}."
                : Undecided > 0 ? $"{Passed} of {Rows.Count} claims pass{undecided}."
                : Rows.Count == 1 ? "The claim passes."
                : $"All {Rows.Count} claims pass.";
        }
    }

    /// <summary>
    /// The first so many of: the failures, the undecided and the passes, each by how far it misses its tolerance.
    /// </summary>
    internal List<CertifiedClaim> Worst(int count)
    {
        // Sorting a million rows to show ten would take a tenth of the memory.
        List<CertifiedClaim> worst = [];
        static int Rank(CertifiedClaim row) => row.Verdict == Verdict.Fail ? 0 : row.Verdict == Verdict.Undecided ? 1 : 2;
        static bool IsWorse(CertifiedClaim row, CertifiedClaim other) =>
            Rank(row) != Rank(other) ? Rank(row) < Rank(other) : row.Judgement.Miss.CompareTo(other.Judgement.Miss) > 0;
        void Trim() => worst = [.. worst.OrderBy(Rank).ThenByDescending(row => row.Judgement.Miss).Take(count)];
        CertifiedClaim? least = null;
        foreach (CertifiedClaim row in Rows.Where(row => least is null || IsWorse(row, least)))
        {
            worst.Add(row);
            if (worst.Count > 2L * count)
            {
                Trim();
                least = worst.LastOrDefault();
            }
        }

        Trim();
        return worst;
    }
}
