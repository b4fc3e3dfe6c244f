namespace Bosonic.Cli;

/// <summary>Writes the rows of one distribution as CSV. There may be millions, so the cells go straight to the output.</summary>
internal sealed class CsvRows(TextWriter output, IReadOnlyList<int> input, int digits)
{
    private readonly string _input = Csv.Line($"({Occupations.Format(input)})").TrimEnd('\n');

    public void Write(DistributionRow row)
    {
        output.Write(_input);
        output.Write(row.Output.Count > 1 ? ",\"(" : ",(");
        output.Write(Occupations.Format(row.Output));
        output.Write(row.Output.Count > 1 ? ")\"" : ")");
        if (row.Status == ZeroStatus.NonZero)
        {
            if (row.Amplitude?.ToDecimal(digits) is { } amplitude)
            {
                WriteCell(amplitude.Real);
                WriteCell(amplitude.Imaginary);
            }

            WriteCell(row.Probability.ToDecimal(digits).Real);
        }
        else
        {
            WriteZeros(row);
        }

        output.Write('\n');
    }

    // 0e-2466: zero to a place whose half unit covers the enclosure. Any reader of decimals takes it, and it is no bare 0.
    private static string ZeroToItsPlace(Enclosure value) =>
        FormattableString.Invariant($"0e{(long)Math.Ceiling(value.Log10Modulus + Math.Log10(2.1))}");

    private void WriteZeros(DistributionRow row)
    {
        Enclosure[] values = row.Amplitude is { } amplitude ? [amplitude, amplitude, row.Probability] : [row.Probability];
        foreach (Enclosure value in values)
        {
            WriteCell(row.Status == ZeroStatus.Zero ? "0" : ZeroToItsPlace(value));
        }
    }

    private void WriteCell(string number)
    {
        output.Write(',');
        output.Write(number);
    }
}
