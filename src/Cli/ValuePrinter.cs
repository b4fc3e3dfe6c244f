using System.Text.Json.Nodes;

namespace Bosonic.Cli;

/// <summary>Prints one certified value.</summary>
internal static class ValuePrinter
{
    private const int LongestUnaskedClosedForm = 200;

    public static void Print(Terminal terminal, Job job, CertifiedValue value, bool asJson)
    {
        DecimalEnclosure text = value.Enclosure.ToDecimal(job.Options.Digits);
        DecimalEnclosure? probability =
            job.Quantity == Quantity.Amplitude ? value.SquaredModulus.ToDecimal(job.Options.Digits) : null;
        string? exact = value.Exact?.ToString();
        exact = job.Options.Arithmetic == Arithmetic.Exact || exact?.Length <= LongestUnaskedClosedForm ? exact : null;
        if (value.IsZero is null)
        {
            terminal.Tell(
                "note",
                "the enclosure holds zero. Only exact arithmetic, on exact entries and within --max-time, can prove "
                    + "that a value is zero"
            );
        }

        if (asJson)
        {
            terminal.Print(ToJson(job.Quantity, value, text, probability, exact));
            return;
        }

        string[]?[] rows =
        [
            [Json.Name(job.Quantity), value.IsZero == true ? "0 (exactly zero, proved)" : Qualified(text)],
            probability is null || value.IsZero == true ? null : ["probability", Qualified(probability)],
            exact is null || exact == text.Centre ? null : ["closed form", exact],
            ["method", Json.Name(value.Method)],
        ];
        terminal.Table([.. rows.OfType<string[]>()]);
    }

    private static JsonObject ToJson(
        Quantity quantity,
        CertifiedValue value,
        DecimalEnclosure text,
        DecimalEnclosure? probability,
        string? exact
    )
    {
        if (quantity == Quantity.Probability)
        {
            return new()
            {
                ["probability"] = text.Real,
                ["radius"] = text.Radius,
                ["exact"] = exact,
            };
        }

        JsonObject json = new()
        {
            ["re"] = text.Real,
            ["im"] = text.Imaginary,
            ["radius"] = text.Radius,
        };
        if (probability is not null)
        {
            (json["probability"], json["probabilityRadius"]) = (probability.Real, probability.Radius);
        }

        (json["isZero"], json["exact"], json["method"]) = (value.IsZero, exact, Json.Name(value.Method));
        return json;
    }

    private static string Qualified(DecimalEnclosure value) => $"{value} ({(value.Radius == "0" ? "exact" : "enclosed")})";
}
