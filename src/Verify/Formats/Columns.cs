namespace Bosonic.Verify;

/// <summary>What a column of a claims file, or a field of its JSON, holds.</summary>
internal enum Column
{
    Input,
    Output,
    Real,
    Imaginary,
    Amplitude,
    Probability,
}

internal static class Columns
{
    /// <summary>The meaning of a header, in any letter case and with any punctuation; null if it is some other column.</summary>
    public static Column? Named(string header) =>
        header.Length > 100
            ? null
            : string.Concat(header.Where(char.IsLetterOrDigit)).ToLowerInvariant() switch
            {
                "input"
                or "in"
                or "inputs"
                or "inputstate"
                or "instate"
                or "statein"
                or "initial"
                or "initialstate"
                or "inputoccupation"
                or "inputpattern"
                or "from"
                or "nin" => Column.Input,
                "output"
                or "out"
                or "outputs"
                or "outputstate"
                or "outstate"
                or "stateout"
                or "final"
                or "finalstate"
                or "outputoccupation"
                or "outputpattern"
                or "outcome"
                or "state"
                or "pattern"
                or "to"
                or "nout" => Column.Output,
                "re"
                or "real"
                or "realpart"
                or "rea"
                or "reamp"
                or "ampre"
                or "ampreal"
                or "reamplitude"
                or "amplitudere"
                or "amplitudereal"
                or "realamplitude" => Column.Real,
                "im"
                or "imag"
                or "imaginary"
                or "imagpart"
                or "imaginarypart"
                or "ima"
                or "imamp"
                or "ampim"
                or "ampimag"
                or "imamplitude"
                or "amplitudeim"
                or "amplitudeimag"
                or "imagamplitude" => Column.Imaginary,
                "amplitude" or "amp" or "ampl" or "amplitudes" or "probabilityamplitude" or "probamplitude" => Column.Amplitude,
                "probability" or "prob" or "p" or "probabilities" or "probs" or "proba" => Column.Probability,
                _ => null,
            };
}
