using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>
/// A text that is one or more lists or maps: JSON, JSON Lines, or what Python prints; under any titles and comments.
/// </summary>
internal static partial class LiteralDocument
{
    private const int MaxTitleLines = 100;

    /// <summary>Its tables; null if the text is of another form.</summary>
    public static IEnumerable<Table>? TryRead(string text, Reading reading)
    {
        List<Fragment> comments = [];
        string bare = !text.AsSpan().ContainsAny('#', '/')
            ? text
            : StringOrComment()
                .Replace(text, match =>
                {
                    if (match.ValueSpan[0] is '"' or '\'')
                    {
                        return match.Value;
                    }

                    comments.Add(new(text, match.Index, match.Length));
                    return new('\n', match.ValueSpan.Count('\n'));
                });
        Fragment document = new(bare);
        LineCounter lines = new();
        foreach (Fragment line in document.Lines().Where(line => !line.IsBlank).Take(MaxTitleLines))
        {
            Fragment rest = document[(line.Start + Assignment().Match(Text.Shorten(line.ToString(), 200)).Length)..].Trim();
            Fragment titles = document[..line.Start];
            if (IsSequence(rest) && (titles.IsBlank || rest[0] != '('))
            {
                if (!titles.IsBlank)
                {
                    reading.Note(
                        "skipped the titles "
                            + $"{Text.Listing(titles.Lines().Where(title => !title.IsBlank).Select(title => title.ToString()))}"
                    );
                }

                return new LiteralTables(reading)
                    .Read(Sequence(rest))
                    .Concat(comments.SelectMany(comment => Commented(comment, lines.LineOf(comment), reading)));
            }

            if (!Title().IsMatch(line.Span))
            {
                break;
            }
        }

        return null;
    }

    // Text that starts as only JSON or a dict can is reported as a broken one, and not tried as a table.
    private static bool IsSequence(Fragment text)
    {
        if (SureStart().IsMatch(text.Span))
        {
            return true;
        }

        for (int length; !text.IsBlank; text = Following(text, length))
        {
            length = Literal.Extent(text.Span);
            if (length <= 0 || text.Span[length..].TrimStart(" \t,;") is not ([] or ['\n', ..]))
            {
                return false;
            }
        }

        return true;
    }

    private static Fragment Following(Fragment text, int length) => text[^text.Span[length..].TrimStart(" \t\n,;").Length..];

    private static IEnumerable<Literal> Sequence(Fragment text)
    {
        for (int length; !text.IsBlank; text = Following(text, length))
        {
            length = Literal.Extent(text.Span);
            yield return length > 0
                ? new(text[..length])
                : throw Literal.Malformed(
                    text,
                    length < 0
                        ? "a bracket or quote is not closed"
                        : $"unexpected '{Text.Shorten(text.Lines().First().ToString())}'"
                );
        }
    }

    // A record or an entry of a map that has been commented out.
    private static List<Table> Commented(Fragment comment, int number, Reading reading)
    {
        string line = comment.ToString().TrimStart('#', '/', ' ', '\t').TrimEnd(',', ' ');
        line = line is ['{', ..] ? line : $"{{{line}}}";
        try
        {
            Reading apart = new(reading.InputModes, reading.OutputModes, reading.HasInput);
            return
            [
                .. from table in new LiteralTables(apart).Read(Sequence(new(line)))
                select table with
                {
                    Rows = [.. table.Rows.Take(1).Select(row => row with { Line = number, Kind = RowKind.Comment })],
                },
            ];
        }
        catch (InvalidInputException)
        {
            return [];
        }
    }

    [GeneratedRegex(
        """
            "(?>[^"\\\n]+|\\.)*"|(?<!\w)'(?>[^'\\\n]+|\\.)*'|(?:\#(?!N/A|[A-Z/0]+[!?])|(?<![0-9])//)[^\n]*|/\*(?s:(?>(?:(?!\*/|/\*).)*))\*/
            """
    )]
    private static partial Regex StringOrComment();

    [GeneratedRegex(
        @"^\s*(?:Out ?\[[0-9]+\]|\p{L}[\w ]*)\s*[:=]\s*(?=\{|\[|\w+[\w.]*\([\[{])(?!.*[\]}]\s*[,;]?\s*\p{L}\w* *[:=])"
    )]
    private static partial Regex Assignment();

    [GeneratedRegex(@"\A[\s\[]*\{\s*(?:[""'}]|[^{}\n]*:)")]
    private static partial Regex SureStart();

    [GeneratedRegex(@"^\s*\p{L}(?!.*[0-9]\.[0-9])(?!.*[,;\t].*[,;\t])")]
    private static partial Regex Title();
}
