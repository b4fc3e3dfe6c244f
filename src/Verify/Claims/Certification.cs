namespace Bosonic.Verify;

/// <summary>A claim and its proved verdict.</summary>
public sealed class CertifiedClaim
{
    internal CertifiedClaim(Claim claim, Truth truth, Judgement judgement, int digits) =>
        (Claim, Truth, Verdict, CorrectDigits, LogError, Digits) = (
            claim,
            truth,
            judgement.Verdict,
            judgement.CorrectDigits,
            judgement.LogError,
            digits
        );

    /// <summary>The claim.</summary>
    public Claim Claim { get; }

    /// <summary>The verdict.</summary>
    public Verdict Verdict { get; }

    /// <summary>The largest d for which the relative error is proved to be at most 10^−d; 0 if there is none.</summary>
    public int CorrectDigits { get; }

    /// <summary>The true amplitude; null for classical particles.</summary>
    public Enclosure? Amplitude => Truth.Amplitude;

    /// <summary>The true probability.</summary>
    public Enclosure Probability => Truth.Probability;

    internal Truth Truth { get; }

    internal double LogError { get; }

    internal int Digits { get; }

    /// <summary>The truth in the form that the claim has.</summary>
    internal string TruthText(int digits) =>
        Claim.Values switch
        {
            { Amplitude: null } => Probability.ToDecimal(digits).Centre,
            { Probability: null } => Amplitude!.ToDecimal(digits).Centre,
            _ => $"{Amplitude!.ToDecimal(digits).Centre} (probability {Probability.ToDecimal(digits).Centre})",
        };
}

/// <summary>The verdicts on a set of claims.</summary>
public sealed class Certification
{
    internal Certification(IReadOnlyList<CertifiedClaim> rows, IReadOnlyList<Diagnosis> diagnoses, CertifyOptions options)
    {
        (Rows, Diagnoses, Options) = (rows, diagnoses, options);
        Passed = rows.Count(row => row.Verdict == Verdict.Pass);
        Failed = rows.Count(row => row.Verdict == Verdict.Fail);
    }

    /// <summary>One row for each claim, in their order.</summary>
    public IReadOnlyList<CertifiedClaim> Rows { get; }

    /// <summary>The mistakes of convention that would explain most of the failures. They are suggestions, not proofs.</summary>
    public IReadOnlyList<Diagnosis> Diagnoses { get; }

    /// <summary>How many claims pass.</summary>
    public int Passed { get; }

    /// <summary>How many fail.</summary>
    public int Failed { get; }

    /// <summary>How many are undecided.</summary>
    public int Undecided => Rows.Count - Passed - Failed;

    internal CertifyOptions Options { get; }

    /// <summary>The failures, then the undecided, then the passes, each by falling relative error.</summary>
    internal IEnumerable<CertifiedClaim> WorstFirst =>
        Rows.OrderBy(row => row.Verdict != Verdict.Fail)
            .ThenBy(row => row.Verdict == Verdict.Pass)
            .ThenByDescending(row => row.LogError);

    internal string Summary
    {
        get
        {
            int hopeless = Rows.Count(row => row is { Verdict: Verdict.Fail, CorrectDigits: 0 });
            string undecided = Undecided > 0 ? $"; {Undecided} undecided" : "";
            return Failed > 0
                    ? $"{Failed} of {Rows.Count} claims fail, {hopeless} of them without one correct digit; {Passed} "
                        + $"pass{undecided}."
                : Undecided > 0 ? $"{Passed} of {Rows.Count} claims pass{undecided}, being on the very edge of the tolerance."
                : Rows.Count == 1 ? "The claim passes."
                : $"All {Rows.Count} claims pass.";
        }
    }
}
