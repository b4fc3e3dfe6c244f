using System.Globalization;

namespace Bosonic.Cli;

/// <summary>Writes the rows of one distribution as CSV. There may be millions, so each is put together in one buffer.</summary>
internal sealed class CsvRows(TextWriter output, IReadOnlyList<int> input, int digits)
{
    private const int MaxCountLength = 11;

    private readonly string _input = Csv.Line($"({Occupations.Format(input)})").TrimEnd('\n');
    private char[] _state = [];

    public void Write(DistributionRow row)
    {
        output.Write(_input);
        WriteState(row.Output as int[] ?? [.. row.Output]);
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

    private void WriteState(int[] counts)
    {
        (string opening, string closing) = counts.Length > 1 ? (",\"(", ")\"") : (",(", ")");
        Span<char> text = _state = _state.Length > 0 ? _state : new char[(MaxCountLength * counts.Length) + 5];
        opening.CopyTo(text);
        int length = opening.Length;
        foreach (int count in counts)
        {
            int written = 1;
            text[length] = (char)('0' + count);
            _ = count < 10 || count.TryFormat(text[length..], out written, default, CultureInfo.InvariantCulture);
            text[length += written] = ',';
            length++;
        }

        closing.CopyTo(text[(length - 1)..]);
        output.Write(text[..(length - 1 + closing.Length)]);
    }
}
