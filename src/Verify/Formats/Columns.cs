namespace Bosonic.Verify;

/// <summary>What a column of a table, or a field of a record, holds.</summary>
internal enum Column
{
    Input,
    Output,
    Real,
    Imaginary,
    Amplitude,
    Probability,
    Modulus,
    Phase,

    /// <summary>A number that does not say whether it is an amplitude or a probability.</summary>
    Value,

    /// <summary>How often an output was seen.</summary>
    Count,
}

internal static class Columns
{
    private const int MaxLabelLength = 100;

    private static readonly Dictionary<string, Column> s_names = new (Column Column, string Names)[]
    {
        (Column.Input, "input in inputs inputstate inputstates instate statein initial initialstate inputoccupation"),
        (Column.Input, "inputpattern from nin"),
        (Column.Output, "output out outputs outputstate outstate stateout final finalstate outputoccupation outputpattern"),
        (Column.Output, "outcome state pattern to nout"),
        (Column.Real, "re real realpart rea reamp ampre ampreal reamplitude amplitudere amplitudereal realamplitude"),
        (Column.Imaginary, "im imag imaginary imagpart imaginarypart ima imamp ampim ampimag imamplitude amplitudeim"),
        (Column.Imaginary, "amplitudeimag imagamplitude"),
        (Column.Amplitude, "amplitude amp ampl amplitudes probabilityamplitude probamplitude"),
        (Column.Probability, "probability prob p probabilities probs proba"),
        (Column.Modulus, "modulus magnitude mag abs absa absamp absamplitude absolutevalue ampabs amplitudeabs"),
        (Column.Value, "value values val result results data"),
        (Column.Count, "count counts shots hits occurrences frequency freq"),
    }
        .SelectMany(group => group.Names.Split(' '), (group, name) => (name, group.Column))
        .ToDictionary();

    private static readonly string[] s_phases =
        "phase phases arg arga argument argamplitude amplitudearg amparg amplitudephase ampphase phaseangle".Split(' ');

    /// <summary>The meaning of a label, in any letter case and with any punctuation; null if it is some other column.</summary>
    public static Column? Named(string label)
    {
        string word = Word(label);
        bool squared = label.TrimEnd() is [.., '²'] or [.., '^' or '*', '2'];
        bool bars = label.Count(character => character == '|') == 2;
        Column? named =
            s_names.TryGetValue(squared ? word.TrimEnd('2') : word, out Column known) ? known
            : bars && word.TrimEnd('2') is "a" or "c" or "psi" ? Column.Amplitude
            : s_phases.Contains(WithoutUnit(word)) ? Column.Phase
            : null;
        return named is not (Column.Amplitude or Column.Modulus) ? named
            : squared ? Column.Probability
            : bars ? Column.Modulus
            : named;
    }

    /// <summary>Names that mean the phase beside a modulus, but elsewhere are as often a setting of the network.</summary>
    public static bool MayBePhase(string label) => WithoutUnit(Word(label)) is "angle" or "phi" or "theta" or "φ" or "ϕ" or "θ";

    /// <summary>The unit that the label of a phase names, as it would follow a number; empty if it names none.</summary>
    public static string PhaseUnit(string label) =>
        label.Contains('°', StringComparison.Ordinal)
            ? "°"
            : Word(label)[WithoutUnit(Word(label)).Length..] switch
            {
                "" => "",
                string unit when unit.Contains("deg", StringComparison.Ordinal) => "°",
                string unit when unit.Contains("rad", StringComparison.Ordinal) => " rad",
                _ => " pi",
            };

    /// <summary>The letters and digits of a label, in lower case.</summary>
    public static string Word(string label) =>
        label.Length > MaxLabelLength ? "?" : string.Concat(Text.Plain(label).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static string WithoutUnit(string word)
    {
        string[] units = ["degrees", "degree", "deg", "radians", "radian", "rad", "pi", "π"];
        string? unit = Array.Find(units, unit => word.EndsWith(unit, StringComparison.Ordinal));
        string rest = word[..^(unit?.Length ?? 0)];
        return unit is not null && rest.EndsWith("in", StringComparison.Ordinal) ? rest[..^2] : rest;
    }
}
