using System.Text.Json;

namespace Bosonic.Exact;

/// <summary>A request as JSON.</summary>
internal static class StoredRequest
{
    public static ValueRequest Read(JsonElement json)
    {
        EvaluationOptions options = new()
        {
            Digits = json.GetProperty("digits").GetInt32(),
            Method = Named<Method>(json.GetProperty("method")),
            Arithmetic = Named<Arithmetic>(json.GetProperty("arithmetic")),
        };
        Quantity quantity = Named<Quantity>(json.GetProperty("quantity"));
        return quantity == Quantity.Event ? EventRequest.Read(json, options) : CoefficientRequest.Read(json, quantity, options);
    }

    /// <inheritdoc cref="ValueRequest.WriteFields"/>
    public static void Write(Utf8JsonWriter json, ValueRequest request, bool whole)
    {
        json.WriteStartObject();
        json.WriteString("quantity", Name(request.Quantity));
        json.WriteNumber("digits", request.Options.Digits);
        json.WriteString("method", Name(request.Options.Method));
        json.WriteString("arithmetic", Name(request.Options.Arithmetic));
        request.WriteFields(json, whole);
        json.WriteEndObject();
    }

    /// <summary>The request as every process of its job will read it, so that all of them compute alike.</summary>
    public static ValueRequest Reread(ValueRequest request)
    {
        using MemoryStream text = new();
        using (Utf8JsonWriter json = new(text))
        {
            Write(json, request, whole: false);
        }

        using JsonDocument document = JsonDocument.Parse(text.GetBuffer().AsMemory(0, (int)text.Length));
        return Read(document.RootElement);
    }

    public static string Name(Enum value) => value.ToString().ToLowerInvariant();

    /// <exception cref="InvalidInputException">The name is unknown, so the job is from a newer version.</exception>
    public static T Named<T>(JsonElement name)
        where T : struct, Enum =>
        Enum.TryParse(name.GetString(), ignoreCase: true, out T value)
            ? value
            : throw new InvalidInputException($"the job asks for '{name}', which this version of Bosonic lacks");
}
