using System.Globalization;
using System.Text.Json;

namespace Bosonic.Verify;

/// <summary>Reads a line that a program has printed.</summary>
internal static class Reply
{
    private const int DigitsOfDouble = 17;

    /// <summary>The answer on the line, or null if it is other text.</summary>
    public static Answer? Parse(string line)
    {
        JsonElement reply;
        try
        {
            reply = line.StartsWith('{') ? JsonText.Parse(line) : default;
        }
        catch (InvalidInputException)
        {
            return null;
        }

        return reply.ValueKind != JsonValueKind.Object ? null
            : Reason(reply, "skip") is { } why ? new(AnswerKind.Unsupported, why)
            : Value(reply) is { } value ? value
            : Reason(reply, "error") is { } error ? new(AnswerKind.Error, $"the program reported an error: {error}")
            : null;
    }

    private static string? Reason(JsonElement reply, string name) =>
        reply.TryGetProperty(name, out JsonElement reason) && reason.ValueKind is not (JsonValueKind.Null or JsonValueKind.False)
            ? Text.Shorten(reason.ToString(), 200)
            : null;

    private static Answer? Value(JsonElement reply)
    {
        (Part? re, Part? im, Part? p) = (
            Read(reply, Column.Real),
            Read(reply, Column.Imaginary),
            Read(reply, Column.Probability)
        );

        // Beside the one kind of number, a null for the other says only that the program does not give it.
        (re, im) = p is { Text: not "" } && re is { Text: "" } && im is { Text: "" } ? (null, null) : (re, im);
        p = re is not null && p is { Text: "" } ? null : p;
        if (re is null != im is null || (re ?? p) is null)
        {
            return null;
        }

        if (Array.Find([re, im, p], part => part is { Value: null }) is { } unbounded)
        {
            return Answer.NotFinite(isNaN: !unbounded.Text.Contains("inf", StringComparison.OrdinalIgnoreCase));
        }

        string text = re is null
            ? p!.Text
            : (im!.Value!.Value.IsZero ? re.Text : Figures.Sum(re.Text, im.Text))
                + (p is null ? "" : $" with probability {p.Text}");
        return new(AnswerKind.Number, text)
        {
            Amplitude = re is null ? null : (re.Value!.Value, im!.Value!.Value),
            Probability = p?.Value,
        };
    }

    // Up to 17 digits name a double, as they do in the request. More come from a wider type, and mean what they say.
    private static Part? Read(JsonElement reply, Column column)
    {
        if (JsonText.Field(reply, column) is not { } field)
        {
            return null;
        }

        string text = JsonText.AsCell(field).Trim();
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            return text.Length == 0 || text.TrimStart('+', '-').StartsWith("inf", StringComparison.OrdinalIgnoreCase)
                ? new(null, text)
                : null;
        }

        int digits = text.TakeWhile(letter => letter is not ('e' or 'E')).SkipWhile(letter => letter is < '1' or > '9')
            .Count(char.IsAsciiDigit);
        return !double.IsFinite(value) ? new(null, double.IsNaN(value) ? "nan" : "inf")
            : (digits > DigitsOfDouble || (digits > 0 && value == 0)) && Exactly(text) is { } exact ? new(exact, text)
            : new(Rational.FromDouble(value), Figures.Exactly(value));
    }

    private static Rational? Exactly(string text)
    {
        try
        {
            return Rational.ParseDecimal(text);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private sealed record Part(Rational? Value, string Text);
}
