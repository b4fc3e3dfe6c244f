using System.Globalization;
using System.Text.Json;

namespace Bosonic.Verify;

/// <summary>
/// A program that reads one request a line and answers each with a line. It is started again only after it has failed.
/// </summary>
internal sealed class ExternalProgram(string command, TimeSpan timeout, CancellationToken cancellation) : IDisposable
{
    private const string Protocol =
        """each answer must be one line like {"re": 0.5, "im": 0}, and all else must go to standard error""";

    private ChildProcess? _child;

    /// <summary>Whether it has ever given an answer.</summary>
    public bool HasAnswered { get; private set; }

    /// <summary>Its amplitude, which may be NaN.</summary>
    /// <exception cref="SubjectException">It crashed, hung, reported an error or printed something else.</exception>
    public Complex Amplitude(Complex[,] matrix, int[] input, int[] output)
    {
        if (_child?.Receive(TimeSpan.Zero, cancellation) is { } unasked)
        {
            throw Abandon($"the program printed '{Text.Shorten(unasked)}' unasked; {Protocol}");
        }

        _child ??= new(command);
        _child.Send(Json.Format(new Request(matrix, input, output).ToJson(), indented: false));
        if (_child.Receive(timeout, cancellation) is { } line)
        {
            return Parse(line);
        }

        if (!_child.HasEnded)
        {
            throw Abandon(
                $"the program gave no answer within {Figures.Brief(timeout.TotalSeconds)} s: it hangs, does not flush "
                    + "its output, or needs a longer timeout",
                timedOut: true
            );
        }

        // The shell's own codes for a command that it cannot find or run.
        (int? code, string errors) = _child.Ending();
        throw code is 126 or 127 && !HasAnswered
            ? new InvalidInputException($"the program cannot be started: {errors}")
            : Abandon(
                $"the program {(code is null ? "closed its output" : $"exited with code {code}")} before it "
                    + $"answered{(errors.Length > 0 ? $": {errors.Split('\n')[^1]}" : "")}"
            );
    }

    public void Dispose()
    {
        _child?.Dispose();
        _child = null;
    }

    private static double? Part(JsonElement answer, Column column) =>
        JsonText.Field(answer, column) is not { } field ? null
        : JsonText.AsCell(field) is var text
        && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
        : text.Length == 0 || text.Contains("inf", StringComparison.OrdinalIgnoreCase) ? double.NaN
        : null;

    private Complex Parse(string line)
    {
        JsonElement answer;
        try
        {
            answer = JsonText.Parse(line);
        }
        catch (InvalidInputException)
        {
            answer = default;
        }

        if (
            answer.ValueKind == JsonValueKind.Object
            && (Part(answer, Column.Real), Part(answer, Column.Imaginary)) is (double re, double im)
        )
        {
            HasAnswered = true;
            return new(re, im);
        }

        throw answer.ValueKind == JsonValueKind.Object && answer.TryGetProperty("error", out JsonElement error)
            ? new SubjectException($"the program reported an error: {Text.Shorten(error.ToString(), 200)}", isFatal: false)
            : Abandon($"the program printed '{Text.Shorten(line)}'; {Protocol}");
    }

    private SubjectException Abandon(string finding, bool timedOut = false)
    {
        Dispose();
        return new(finding, isFatal: true) { TimedOut = timedOut };
    }
}
