using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Bosonic.Cli;

/// <summary>The streams of one run. Results go to the output; progress, warnings and errors to the other.</summary>
internal sealed class Terminal(
    TextWriter output,
    TextWriter errors,
    Func<Stream> input,
    bool showsProgress,
    CancellationToken cancellation
) : IProgress<double>
{
    private const int BarLength = 30;
    private const long QuietMilliseconds = 500;
    private const long RedrawMilliseconds = 100;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private long _nextDraw = QuietMilliseconds;
    private bool _barShown;
    private TextWriter? _diverted;

    public TextWriter Output
    {
        get
        {
            ClearBar();
            HasPrinted = true;
            return _diverted ?? output;
        }
    }

    /// <summary>Whether a command has asked for <see cref="Output"/>.</summary>
    public bool HasPrinted { get; private set; }

    /// <summary>The output, for the parser, which takes it before any command runs.</summary>
    public TextWriter HelpOutput => output;

    public bool OutputIsScreen { get; init; }

    /// <summary>Whether the reader of the output has gone away.</summary>
    public Func<bool> OutputIsClosed { get; init; } = () => false;

    /// <summary>Null for a command that a shell has started.</summary>
    public Caller? Caller { get; init; }

    public Func<Stream> OpenInput => input;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Users' text may hold escape sequences, which must not reach a terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl)
            ? string.Concat(
                text.Select(character =>
                    !char.IsControl(character) ? character
                    : char.IsWhiteSpace(character) ? ' '
                    : '?'
                )
            )
            : text;

    public void Line(string text = "") => Output.WriteLine(Printable(text));

    public void Print(JsonObject document) => Output.Write(Json.Format(document));

    /// <summary>Gives a caller what <paramref name="show"/> prints, beside the JSON. Without a caller it does nothing.</summary>
    public void Describe(Action show)
    {
        _diverted = Caller?.Description;
        if (_diverted is not null)
        {
            show();
            _diverted = null;
        }
    }

    /// <summary>Prints rows in columns. Nothing is wrapped or cut, so that a long number can be copied.</summary>
    public void Table(IReadOnlyList<string[]> rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (string[] row in rows)
        {
            Line(
                string.Join("  ", row.Select((cell, column) => column == row.Length - 1 ? cell : cell.PadRight(widths[column])))
            );
        }
    }

    /// <summary>One line on standard error, such as <c>warning: …</c>.</summary>
    public void Tell(string kind, string text)
    {
        ClearBar();
        Remark($"{kind}: {Printable(text)}{errors.NewLine}");
    }

    public void Report(double value)
    {
        if (!showsProgress || _clock.ElapsedMilliseconds < _nextDraw)
        {
            return;
        }

        lock (_clock)
        {
            (_nextDraw, _barShown) = (_clock.ElapsedMilliseconds + RedrawMilliseconds, true);
            string bar = new string('#', (int)(value * BarLength)).PadRight(BarLength, '-');
            Remark($"\r[{bar}] {100 * value,3:0}%  {_clock.Elapsed.TotalSeconds:0} s  (Ctrl-C stops)");
        }
    }

    private void Remark(string text)
    {
        try
        {
            errors.Write(text);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // With standard error full or closed there is nowhere to say so, and the results and the exit code still count.
        }
    }

    private void ClearBar()
    {
        if (_barShown)
        {
            _barShown = false;
            Remark($"\r{new string(' ', BarLength + 40)}\r");
        }
    }
}
