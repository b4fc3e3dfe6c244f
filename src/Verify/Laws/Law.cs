using FsCheck;

namespace Bosonic.Verify;

/// <summary>What a law made of one case: it held, it did not apply, or it broke in the way described.</summary>
internal sealed record Finding(bool Applies, string? Fault)
{
    public static Finding Holds { get; } = new(true, null);

    public static Finding Skipped { get; } = new(false, null);

    public static Finding That(bool holds, Func<string> otherwise) => holds ? Holds : new(true, otherwise());

    public static Finding Equal(string what, Measured actual, Measured expected) =>
        That(actual.Agrees(expected), () => $"{what} is {actual}, but should be {expected}");

    public static Finding Near(string what, Complex actual, Complex expected, double tolerance) =>
        That((actual - expected).Magnitude <= tolerance, () =>
            $"{what} is {Figures.Exactly(actual)}, but should be {Figures.Exactly(expected)}"
        );

    public static Finding All(IEnumerable<Finding> findings) =>
        findings.FirstOrDefault(finding => finding.Fault is not null) ?? Holds;
}

/// <summary>A named property, with the cases that it is tried on given the bounds on their size.</summary>
internal sealed record Law(string Name, string Statement, Func<Sizes, Gen<Case>> Cases, Func<Case, Kit, Finding> Test)
{
    public static IReadOnlyList<Law> All { get; } =
    [.. AmplitudeLaws.All, .. EngineLaws.All, .. PaperLaws.All, .. EstimateLaws.All, .. EventLaws.All];

    /// <summary>The laws for someone else's code.</summary>
    public static IReadOnlyList<Law> ForSubject(bool events) => events ? EventLaws.All : AmplitudeLaws.All;

    /// <summary>Whether a law compares with the certified value. A check that could not do that has shown nothing.</summary>
    public static bool Certifies(string name) => name is AmplitudeLaws.CertifiedValue or EventLaws.CertifiedEvent;
}
