namespace Bosonic.Verify;

/// <summary>Writes an experiment as the options that give it.</summary>
internal static class ExperimentText
{
    /// <summary>The words of a command line, less the network; none for the ideal experiment.</summary>
    public static IEnumerable<string> Arguments(Experiment experiment)
    {
        static string? Numbers(IEnumerable<Scalar>? numbers) =>
            numbers is null ? null : string.Join(',', numbers.Select(ScalarText.Exactly));
        (string Option, string? Value)[] options =
        [
            ("--transmission", Numbers(experiment.Transmission)),
            ("--efficiency", Numbers(experiment.Efficiency)),
            ("--visibility", experiment.Visibility is { } visibility ? ScalarText.Exactly(visibility) : null),
            (
                "--overlap",
                experiment.Overlap is { } rows ? $"[{string.Join(',', rows.Select(row => $"[{Numbers(row)}]"))}]" : null
            ),
            ("--detectors", experiment.Detectors == Detectors.Counting ? null : Json.Name(experiment.Detectors)),
            ("--bins", experiment.Bins is { } bins ? string.Join(';', bins.Select(Occupations.Format)) : null),
            (
                "--herald",
                experiment.Heralds.Count == 0
                    ? null
                    : string.Join(',', experiment.Heralds.Select(herald => $"{herald.Key}={herald.Value}"))
            ),
            ("--given", experiment.Condition?.ToString()),
        ];
        return options.Where(option => option.Value is not null).SelectMany(option => new[] { option.Option, option.Value! });
    }
}
