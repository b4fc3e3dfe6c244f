using System.Text.Json.Nodes;

namespace Bosonic.Cli;

/// <summary>What kind of certified value is printed.</summary>
internal enum Quantity
{
    Amplitude,
    Probability,
    Permanent,
}

/// <summary>A command that computes and prints one certified value.</summary>
internal abstract class ValueCommand(string name, string description, string example, Terminal terminal) : Verb(name, description, example, terminal)
{
    private const int LongestUnaskedClosedForm = 200;

    private (Option<string> Digits, Option<string> Method, Option<string> Arithmetic) _options;

    protected EvaluationOptions Evaluation => Limits with
    {
        Digits = Digits(this, _options.Digits),
        Method = Chosen<Method>(_options.Method),
        Arithmetic = Chosen<Arithmetic>(_options.Arithmetic),
    };

    public static Option<string> DigitsOption(Verb verb) => verb.Value("--digits", "D", "Significant digits [default: 20].");

    public static int Digits(Verb verb, Option<string> option) => verb.Whole(option, 1, 100_000) ?? new EvaluationOptions().Digits;

    protected void AddEvaluationOptions() => _options = (
        DigitsOption(this),
        Choice<Method>("--method", "The formula"),
        Choice<Arithmetic>("--arithmetic", "exact always gives a closed form; ball gives only an enclosure"));

    protected ExitCode Print(Quantity quantity, CertifiedValue value, EvaluationOptions options)
    {
        DecimalEnclosure text = value.Enclosure.ToDecimal(options.Digits);
        DecimalEnclosure? probability = quantity == Quantity.Amplitude ? value.SquaredModulus.ToDecimal(options.Digits) : null;
        string? exact = value.Exact?.ToString();
        exact = options.Arithmetic == Arithmetic.Exact || exact?.Length <= LongestUnaskedClosedForm ? exact : null;
        if (value.IsZero is null)
        {
            Terminal.Tell("note", "the enclosure holds zero. Only exact arithmetic, on exact entries and within --max-time, can prove that a value is zero");
        }

        if (WantsJson)
        {
            JsonObject json = quantity == Quantity.Probability ? new() { ["probability"] = text.Real } : new() { ["re"] = text.Real, ["im"] = text.Imaginary };
            json["radius"] = text.Radius;
            if (probability is not null)
            {
                (json["probability"], json["probabilityRadius"]) = (probability.Real, probability.Radius);
            }

            json["exact"] = exact;
            if (quantity != Quantity.Probability)
            {
                (json["isZero"], json["method"]) = (value.IsZero, Json.Name(value.Method));
            }

            Terminal.Print(json);
            return ExitCode.Done;
        }

        string[]?[] rows =
        [
            [Json.Name(quantity), value.IsZero == true ? "0 (exactly zero, proved)" : Qualified(text)],
            probability is null || value.IsZero == true ? null : ["probability", Qualified(probability)],
            exact is null || exact == text.Centre ? null : ["closed form", exact],
            ["method", Json.Name(value.Method)],
        ];
        Terminal.Table([.. rows.OfType<string[]>()]);
        return ExitCode.Done;
    }

    private static string Qualified(DecimalEnclosure value) => $"{value} ({(value.Radius == "0" ? "exact" : "enclosed")})";
}
