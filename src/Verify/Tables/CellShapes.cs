using System.Globalization;
using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>What cells look like, which is all there is to go by where they have no labels.</summary>
internal static partial class CellShapes
{
    /// <summary>What starts like a number counts as one even if it does not parse: it is then an error, not a remark.</summary>
    public static bool IsNumber(string cell) => NumberStart().IsMatch(Spelling.Unwrap(cell));

    /// <summary>A count, however it is printed: <c>2</c>, <c>2.0</c> or <c>2.000e+00</c>.</summary>
    public static int? Whole(string cell) =>
        decimal.TryParse(Spelling.Unwrap(cell), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
        && decimal.IsInteger(value)
        && value is >= 0 and <= int.MaxValue
        && (
            value > 0
            || !cell.Split('e', 'E')[0].AsSpan().ContainsAnyInRange('1', '9')
            || cell.EndsWith("(0)", StringComparison.Ordinal)
        )
            ? (int)value
            : null;

    /// <summary>Whether the cells count up from 0 or 1.</summary>
    public static bool AreCounting(IEnumerable<string> cells) =>
        cells.Select((cell, index) => Whole(cell) - index).Distinct().Take(2).ToArray() is [0 or 1];

    public static bool IsCondition(string cell) => cell is ['[', ..] or "collision-free" && Occupations.IsEvent(cell);

    /// <summary>No label, or one that a program made up: a number, or pandas' <c>Unnamed: 0</c> and <c>level_0</c>.</summary>
    public static bool IsUnlabelled(string label) => MadeUpLabel().IsMatch(label);

    /// <summary>The parts of <c>(1, 1) -&gt; (2, 0)</c> or of <c>((1, 1), (2, 0))</c>; null for anything else.</summary>
    public static (string Input, string Output)? Transition(string cell) =>
        cell.Length < 5
        || (Arrow().Split(cell, 3) is [_, _] sides ? sides : PairOfStates().Split(cell)[1..]) is not [string from, string to, ..]
        || !(Occupations.Resembles(from) && Occupations.Resembles(to))
            ? null
            : (from, to);

    [GeneratedRegex(
        @"^[\s(\[{+-]*(?:\.?[0-9](?![0-9]{3}-[0-9]{2}-[0-9]{2})|#[A-Z/0]+[!?]|#N/A|√|(?:nan|inf(?:inity)?|indeterminate|sqrt|pi|complex(?=\())(?![a-z])|[∞π])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NumberStart();

    [GeneratedRegex(@"^\s*(?:Unnamed: ?|level_|Var|Column ?)?[0-9]*\s*$")]
    private static partial Regex MadeUpLabel();

    [GeneratedRegex(@"\s*(?:-+>|=>|→)\s*")]
    private static partial Regex Arrow();

    [GeneratedRegex(@"^[(\[]\s*(.*?[)\]>⟩])\s*,\s*([\w.]*[(\[|].*[)\]>⟩])\s*[)\]]$")]
    private static partial Regex PairOfStates();
}
