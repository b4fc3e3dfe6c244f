using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>Reads a matrix from text: clears what is not data, then hands it to the reader of its overall form.</summary>
internal static partial class MatrixText
{
    // A whole cell in quotes, which the rules for comments and ellipses must pass over.
    private const string QuotedProse = "(?<=(?:^|[,;\t\n]) *)\"[^\"\n]*\"";

    public static MatrixReading Read(string text, MatrixShape shape)
    {
        if (MatrixMarket.Matches(text))
        {
            return MatrixMarket.Read(text);
        }

        if (OctaveSpecial().IsMatch(text))
        {
            throw new InvalidInputException("it is in a sparse or packed format; save the full matrix as text or .npy");
        }

        if (JsonText.WithoutComments(CertificateText.Head(text)) is var json && JsonMatrix.Matches(json))
        {
            return JsonMatrix.Read(json);
        }

        if (PartHeading().Matches(text) is [Match first, Match second] && PartLabels.NamesBoth([first.Value, second.Value]))
        {
            return Stacked(text, first, second, shape);
        }

        // Each replacement keeps the line numbers as they were.
        text = CommentOrString().Replace(text, match => match.Value[0] == '"' ? match.Value : HeaderOrBlank(match.Value));
        text = TallBracket().Replace(text, " ");
        text = FunctionsInParentheses(text);
        Fragment document = new(text);
        if (EllipsisOrString().Matches(text).FirstOrDefault(match => match.Value[0] != '"') is { } ellipsis)
        {
            throw document[ellipsis.Index..]
                .Error("the printout leaves entries out ('...'); save the whole matrix to a file instead");
        }

        return BracketedMatrix.TryRead(document, shape) ?? TabularMatrix.Read(document, shape);
    }

    // Real parts under one heading and imaginary parts under another.
    private static MatrixReading Stacked(string text, Match first, Match second, MatrixShape shape)
    {
        MatrixReading Between(int start, int end) => Read(Blank(text[..start]) + text[start..end], shape);
        if (TabularMatrix.HasEntries(new(CommentOrString().Replace(text[..first.Index], ""))))
        {
            throw new Fragment(text)[first.Index..].Error("numbers stand above the heading of the first part");
        }

        (MatrixReading upper, MatrixReading lower) = (
            Between(first.Index + first.Length, second.Index),
            Between(second.Index + second.Length, text.Length)
        );
        return (
            PartLabels.PartOf(first.Value) == Column.Real
                ? MatrixReading.FromParts(upper, lower)
                : MatrixReading.FromParts(lower, upper)
        ).Noting("joined real and imaginary parts as their headings name them");
    }

    // numpy.savetxt writes its header as a comment.
    private static string HeaderOrBlank(string comment) =>
        comment[1..].Split([',', ';', '\t', ' '], StringSplitOptions.RemoveEmptyEntries) is var labels
        && comment[0] == '#'
        && PartLabels.NamesBoth(labels)
        && labels.All(label => PartLabels.PartOf(label) is not null)
        && labels.Length > 2
            ? comment[1..]
            : Blank(comment);

    private static string Blank(string text) => new('\n', text.AsSpan().Count('\n'));

    // Mathematica's Sqrt[2] becomes Sqrt(2), so that square brackets are left to mean rows.
    private static string FunctionsInParentheses(string text)
    {
        char[]? changed = null;
        foreach (ValueMatch call in SquareCall().EnumerateMatches(text))
        {
            changed ??= text.ToCharArray();
            int open = call.Index + call.Length - 1;
            (changed[open], changed[Brackets.Match(new(text), open)]) = ('(', ')');
        }

        return changed is null ? text : new(changed);
    }

    // A % straight after a digit is a percentage, and #N/A is a spreadsheet's error: both must fail as entries.
    [GeneratedRegex(
        QuotedProse
            + @"|\(\*(?:(?!\(\*).)*?\*\)|(?:#(?![A-Z/0]+[!?]|N/A)|(?<![0-9.])%|(?<!\S)//)[^\n]*|(?<=^|\n)>>> (?=\w+ =)|(?<=^|\n)(?:>>>?|julia>) [^\n]*",
        RegexOptions.Singleline
    )]
    private static partial Regex CommentOrString();

    [GeneratedRegex(
        @"^[#% \t]*(?:re|real|im|imag|imaginary)(?:[ _]parts?)?(?: ?\(\w+\))?[ \t,;]*[:=]?[ \t,;]*$",
        RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PartHeading();

    [GeneratedRegex("[⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠]")]
    private static partial Regex TallBracket();

    [GeneratedRegex(@"\b(?:Sqrt|Exp|Cos|Sin|Complex|MatrixForm|N)\[")]
    private static partial Regex SquareCall();

    // At the end of a line that has entries, three dots are MATLAB's continuation instead.
    [GeneratedRegex(QuotedProse + @"|[…⋮⋱]|\.\.\.(?![ \t.]*\n)|(?<=\n)[ \t]*\.\.\.")]
    private static partial Regex EllipsisOrString();

    [GeneratedRegex(@"# type: [a-z ]{0,20}(?:sparse|diagonal|permutation|range)")]
    private static partial Regex OctaveSpecial();
}
