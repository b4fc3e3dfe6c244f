using System.Text.Json;
using System.Text.Json.Nodes;

namespace Bosonic.Cli;

/// <summary>Streams the rows of one distribution. If they are cut short, what it has printed is whole, and it says so.</summary>
internal sealed class DistributionPrinter(Terminal terminal, int digits)
{
    private const int RowsBetweenPipeChecks = 256;

    private (long Count, DistributionRow? First) _unsettled;
    private NoAnswerException? _refusal;
    private long _printed;
    private long _negative;

    /// <summary>The probability of the condition on which the rows are conditional, if there is one.</summary>
    public CertifiedValue? Given { get; init; }

    public void Print(IReadOnlyList<int> input, IEnumerable<DistributionRow> rows, bool hasAmplitudes, bool asJson)
    {
        // Nothing is printed until there is a row, so that a refusal before then leaves the output empty.
        using IEnumerator<DistributionRow> source = rows.GetEnumerator();
        IEnumerable<DistributionRow> watched = source.MoveNext() ? Watched(source) : [];
        TextWriter output = terminal.Output;
        if (asJson)
        {
            JsonObject head = ValuePrinter.WithGiven(new() { ["in"] = Json.Array(input) }, Given?.Enclosure.ToDecimal(digits));
            Json.Stream(output, head, "rows", watched, WriteRow, () => ValuePrinter.WithReasons([], null, _refusal?.Reason));
        }
        else
        {
            output.Write(hasAmplitudes ? "input,output,re,im,probability\n" : "input,output,probability\n");
            CsvRows lines = new(output, input, digits);
            foreach (DistributionRow row in watched)
            {
                lines.Write(row);
            }
        }

        output.Flush();
        if (_unsettled is (long count, { } first))
        {
            terminal.Tell(
                "note",
                $"{RowsAre(count)} unsettled"
                    + $"{(asJson ? "" : ", and written as 0 to the places known")}. "
                    + $"At ({Occupations.Format(first.Output)}) the enclosure holds zero, and {first.Status.Reason}"
            );
        }

        if (_negative > 0)
        {
            terminal.Tell("warning", $"{RowsAre(_negative)} below 0, {ValuePrinter.BelowZero}");
        }

        if (_refusal?.Reason is { } reason)
        {
            throw new NoAnswerException(reason with { Cause = $"the list was cut short after {_printed} rows: {reason.Cause}" });
        }
    }

    private static string RowsAre(long count) => count == 1 ? "1 row is" : $"{count} rows are";

    private IEnumerable<DistributionRow> Watched(IEnumerator<DistributionRow> source)
    {
        for (bool more = true; more && (_printed % RowsBetweenPipeChecks != 0 || !terminal.OutputIsClosed());)
        {
            DistributionRow row = source.Current;
            _unsettled = row.Status.Reason is null ? _unsettled : (_unsettled.Count + 1, _unsettled.First ?? row);
            _negative += row is { Amplitude: null, IsZero: false } && double.IsNegative(row.Probability.ToComplex().Real) ? 1 : 0;
            yield return row;
            _printed++;
            try
            {
                more = source.MoveNext();
            }
            catch (NoAnswerException refusal) when (refusal.Reason is not null)
            {
                (_refusal, more) = (refusal, false);
            }
        }
    }

    private void WriteRow(Utf8JsonWriter json, DistributionRow row)
    {
        DecimalEnclosure probability = row.Probability.ToDecimal(digits);
        DecimalEnclosure? amplitude = row.Amplitude?.ToDecimal(digits);
        json.WriteStartObject();
        json.WriteCounts("out", row.Output);
        if (amplitude is not null)
        {
            json.WriteString("re", amplitude.Real);
            json.WriteString("im", amplitude.Imaginary);
        }

        json.WriteString("radius", (amplitude ?? probability).Radius);
        json.WriteString("probability", probability.Real);
        json.WriteStatus(row.Status);
        json.WriteEndObject();
    }
}
