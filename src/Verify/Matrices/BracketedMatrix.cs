using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>A matrix in brackets, as source code and most printouts have it, perhaps times a factor.</summary>
internal static partial class BracketedMatrix
{
    public const string BatchNote = "read the one matrix of a batch";

    private const string Placeholder = "§";
    private const int MaxSurroundingLength = 2000;

    /// <summary>The matrix, or null if the text has no brackets that hold one.</summary>
    public static MatrixReading? TryRead(Fragment document, MatrixShape shape)
    {
        List<Fragment> groups = Cells.Limited(Groups(document));
        if (groups.Count == 0)
        {
            return null;
        }

        // Several groups are the rows themselves, as a loop of print calls leaves them.
        List<Fragment> rows = Rows(groups.Count == 1 ? groups[0][1..^1] : groups[0].Through(groups[^1]));
        List<List<Fragment>> cells = Split(rows);

        // One row of bracketed cells is a batch of one matrix, unless those are pairs (re, im) and one row is of use.
        bool batch =
            cells is [[{ Length: > 0 } first, ..] only]
            && first.Trim().Span is ['[' or '{', ..]
            && (Spelling.Pair(first.ToString()) is null || !shape.Fits(1, only.Count));
        cells = batch ? Split(Rows(rows[0])) : cells;
        Scalar[,] matrix = Cells.ToMatrix(cells, decimalComma: false);
        Scalar? factor = Factor(document[..groups[0].Start], document[(groups[^1].Start + groups[^1].Length)..]);
        return new(factor is null ? matrix : matrix.Map(entry => factor * entry), batch ? [BatchNote] : []);
    }

    private static List<List<Fragment>> Split(List<Fragment> rows) =>
        rows.Exists(row => Brackets.Split(row, character => character == ',').Skip(1).Any())
            ? rows.ConvertAll(row => Cells.Delimited(row, ','))
            : Cells.SpacedTable(joinParts => rows.ConvertAll(row => Cells.Spaced(row, joinParts)));

    // The outermost [...] and {...} that hold data, and are not labels such as Out[3]=, U[4, 4] = or Matrix{Float64}:.
    private static IEnumerable<Fragment> Groups(Fragment document)
    {
        for (int index = 0; index < document.Length; index++)
        {
            if (document[index] == '"' && index > 0 && document[index - 1] is ',' or ';' or '\t')
            {
                // Brackets in a quoted remark hold no matrix.
                index += document.Span[(index + 1)..].IndexOfAny('"', '\n') + 1;
            }
            else if (document[index] is '[' or '{')
            {
                int close = Brackets.Match(document, index);
                Fragment group = document[index..(close + 1)];
                bool attached = index > 0 && char.IsLetterOrDigit(document[index - 1]);
                bool label =
                    (attached && (document[index] == '{' || LabelEnd().IsMatch(document.Span[(close + 1)..])))
                    || !(
                        group.Span.ContainsAnyInRange('0', '9')
                        || group.Span.ContainsAny(",;")
                        || group.Span[1..].ContainsAny("[{")
                        || group.Length <= 3
                    );
                if (!label)
                {
                    yield return group;
                }

                index = close;
            }
        }
    }

    private static List<Fragment> Rows(Fragment inside)
    {
        if (inside.Trim().Span is not ['[' or '{', ..])
        {
            return Cells.Limited(
                Lines(inside)
                    .SelectMany(line => Brackets.Split(line, character => character == ';'))
                    .Where(row => row.Span.Trim() is not ("" or "..."))
            );
        }

        List<Fragment> rows = [];
        for (int index = 0; index < inside.Length && rows.Count <= MatrixLimits.MaxRows; index++)
        {
            if (inside[index] is '[' or '{')
            {
                int close = Brackets.Match(inside, index);
                rows.Add(inside[(index + 1)..close]);
                index = close;
            }
            else if (!char.IsWhiteSpace(inside[index]) && inside[index] is not (',' or ';' or '\\'))
            {
                throw inside[index..]
                    .Error($"unexpected '{Text.Shorten(inside[index..].ToString(), 20)}' between the rows of the matrix");
            }
        }

        return rows;
    }

    // A line that ends in three dots goes on in the next.
    private static IEnumerable<Fragment> Lines(Fragment text)
    {
        Fragment? open = null;
        foreach (Fragment line in Brackets.Split(text, character => character == '\n'))
        {
            open = open?.Through(line) ?? line;
            if (!line.Span.TrimEnd().EndsWith("..."))
            {
                yield return open.Value;
                open = null;
            }
        }
    }

    // What surrounds the matrix may be titles, a name, a constructor and a scalar factor. Anything else, such as a
    // transpose, would change the matrix in a way that we do not follow, and so is refused.
    private static Scalar? Factor(Fragment before, Fragment after)
    {
        string opening = before.Span[Math.Max(0, before.Length - MaxSurroundingLength)..].ToString();
        string statement =
            opening[Statement().Match(opening).Index..]
            + Placeholder
            + Text.Shorten(after.Trim().ToString(), MaxSurroundingLength);
        int assigned = statement.AsSpan(0, statement.IndexOf(Placeholder, StringComparison.Ordinal)).LastIndexOfAny('=', ':');
        statement = Constructor().Replace(statement[(assigned + 1)..], Placeholder);
        statement = ElementwiseDot().Replace(statement, "").Trim().TrimEnd(';').Replace('\n', ' ');
        if (statement == Placeholder)
        {
            return null;
        }

        try
        {
            Scalar At(string value) =>
                Scalar.Parse(
                    Spelling.Standard(statement.Replace(Placeholder, value, StringComparison.Ordinal), decimalComma: false)
                );
            Scalar factor = At("(1)");
            if (At("(0)").IsZero == true && (At("(2+3i)") - (Scalar.Parse("2+3i") * factor)).IsZero != false)
            {
                return factor;
            }
        }
        catch (InvalidInputException error) when (!error.Message.Contains("division", StringComparison.Ordinal))
        {
            // The message below says more than the parser's, which would quote our substitute for the matrix.
        }

        throw (after.Span.Trim().Trim(';').IsEmpty ? before[^0..] : after).Error(
            $"cannot read '{Text.Shorten(statement).Replace(Placeholder, "[...]", StringComparison.Ordinal)}': only a "
                + "factor may stand beside the matrix; save the matrix after any other operation"
        );
    }

    [GeneratedRegex(@"^[ \t]*(?://\w+)?[ \t]*[=:]")]
    private static partial Regex LabelEnd();

    // The last line, and before it any lines that end in an operator or an open parenthesis.
    [GeneratedRegex(@"(?:[^\n]*[(*/\\-][ \t]*\n\s*)*[^\n]*\z", RegexOptions.RightToLeft)]
    private static partial Regex Statement();

    [GeneratedRegex(
        @"(?:\b\w+\.)*\b(?:(?:as)?array|Array|matrix|Matrix(?:Form)?|MatrixN|MatrixS|tensor|Unitary|N)\(\s*§\s*(?:,\s*(?:(?:dtype|device|requires_grad|grad_fn)\s*=\s*[\w.:<>'""]+|complex|float)?\s*)*\)|\b(?:Complex|Float|Int)\w*(?:\{\w+\})?§|§\s*//\s*(?:MatrixForm|N)"
    )]
    private static partial Regex Constructor();

    [GeneratedRegex(@"(?<=[§) ])\.(?=[*/])|\\")]
    private static partial Regex ElementwiseDot();
}
