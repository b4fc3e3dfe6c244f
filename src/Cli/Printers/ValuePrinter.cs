using System.Text.Json.Nodes;

namespace Bosonic.Cli;

/// <summary>Prints one certified value.</summary>
internal static class ValuePrinter
{
    public const string BelowZero =
        "because the matrix or the overlaps are rounded: that moves a probability by about N times the rounding, which is "
        + "1e-16 for doubles";

    private const int LongestUnaskedClosedForm = 200;

    public static void Print(Terminal terminal, ValueRequest request, CertifiedValue value, bool asJson)
    {
        DecimalEnclosure text = value.Enclosure.ToDecimal(request.Options.Digits);
        DecimalEnclosure? probability =
            request.Quantity == Quantity.Amplitude ? value.SquaredModulus.ToDecimal(request.Options.Digits) : null;
        string? exact = value.Exact?.ToString();
        exact = request.Options.Arithmetic == Arithmetic.Exact || exact?.Length <= LongestUnaskedClosedForm ? exact : null;
        if (Caveat(value.Status, value.CutShort) is { } caveat)
        {
            terminal.Tell("note", caveat);
        }

        if (request.Quantity == Quantity.Event && text.Real.StartsWith('-'))
        {
            terminal.Tell("warning", $"the probability is below 0, {BelowZero}");
        }

        DecimalEnclosure? given = value.Given?.Enclosure.ToDecimal(request.Options.Digits);
        if (asJson)
        {
            JsonObject json = WithGiven(ToJson(request.Quantity, value, text, probability, exact), given);
            terminal.Print(WithReasons(json, value.Status.Reason, value.CutShort));
            return;
        }

        string Shown(DecimalEnclosure number) =>
            value.Status.Match(
                zero: () => "0 (exactly zero, proved)",
                nonZero: () => Qualified(number),
                unsettled: _ => $"{number} (enclosed, unsettled)"
            );
        string[]?[] rows =
        [
            [request.Quantity == Quantity.Event ? "probability" : Json.Name(request.Quantity), Shown(text)],
            probability is null || value.IsZero == true ? null : ["probability", Shown(probability)],
            exact is null || exact == text.Centre ? null : ["closed form", exact],
            given is null ? null : ["of the condition", Qualified(given)],
            ["method", Json.Name(value.Method)],
        ];
        terminal.Table([.. rows.OfType<string[]>()]);
    }

    /// <summary>Adds <c>unsettled</c> and <c>cutShort</c>, each with its reason, where they are so.</summary>
    public static JsonObject WithReasons(JsonObject json, Reason? unsettled, Reason? cutShort) =>
        json.With("unsettled", unsettled).With("cutShort", cutShort);

    /// <summary>Adds the probability of the condition, if there is one.</summary>
    public static JsonObject WithGiven(JsonObject json, DecimalEnclosure? given)
    {
        if (given is not null)
        {
            (json["givenProbability"], json["givenRadius"]) = (given.Real, given.Radius);
        }

        return json;
    }

    private static string Qualified(DecimalEnclosure number) => $"{number} ({(number.Radius == "0" ? "exact" : "enclosed")})";

    private static string? Caveat(ZeroStatus status, Reason? cutShort) =>
        status.Reason is { } reason ? $"{(cutShort is null ? "unsettled" : "cut short")}: the enclosure holds zero, and {reason}"
        : cutShort is not null ? $"cut short, so there is no closed form and the last digit may differ: {cutShort}"
        : null;

    private static JsonObject ToJson(
        Quantity quantity,
        CertifiedValue value,
        DecimalEnclosure text,
        DecimalEnclosure? probability,
        string? exact
    )
    {
        JsonObject json = quantity is Quantity.Probability or Quantity.Event
            ? new() { ["probability"] = text.Real }
            : new() { ["re"] = text.Real, ["im"] = text.Imaginary };
        json["radius"] = text.Radius;
        if (quantity == Quantity.Probability)
        {
            json["exact"] = exact;
            return json;
        }

        if (probability is not null)
        {
            (json["probability"], json["probabilityRadius"]) = (probability.Real, probability.Radius);
        }

        (json["isZero"], json["exact"], json["method"]) = (value.IsZero, exact, Json.Name(value.Method));
        return json;
    }
}
