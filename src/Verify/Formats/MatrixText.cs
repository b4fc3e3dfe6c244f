using System.Text.RegularExpressions;

namespace Bosonic.Verify;

/// <summary>A matrix as it was read, with a note for each choice that the reader made.</summary>
internal sealed record MatrixReading(Scalar[,] Matrix, IReadOnlyList<string> Notes);

/// <summary>Reads a matrix from text: clears what is not data, then hands it to the reader of its overall form.</summary>
internal static partial class MatrixText
{
    /// <param name="text">Plain text.</param>
    /// <param name="square">Whether the matrix must be square, which settles some forms that are otherwise ambiguous.</param>
    public static MatrixReading Read(string text, bool square)
    {
        if (text.StartsWith("%%MatrixMarket", StringComparison.OrdinalIgnoreCase) || OctaveSpecial().IsMatch(text))
        {
            throw new InvalidInputException("it is in a sparse or packed format; save the full matrix as text or .npy");
        }

        if (JsonText.WithoutComments(text) is var json && JsonMatrix.Matches(json))
        {
            return JsonMatrix.Read(json);
        }

        // Each replacement keeps the line numbers as they were.
        text = Comment().Replace(text, comment => new string('\n', comment.ValueSpan.Count('\n')));
        text = TallBracket().Replace(text, " ");
        text = FunctionsInParentheses(text);
        Fragment document = new(text);
        if (Ellipsis().Match(text) is { Success: true } ellipsis)
        {
            throw document[ellipsis.Index..]
                .Error("the printout leaves entries out ('...'); save the whole matrix to a file instead");
        }

        return BracketedMatrix.TryRead(document) ?? TabularMatrix.Read(document, square);
    }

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
        @"\(\*(?:(?!\(\*).)*?\*\)|(?:#(?![A-Z/0]+[!?]|N/A)|(?<![0-9.])%|(?<!\S)//)[^\n]*|(?<=^|\n)>>> (?=\w+ =)|(?<=^|\n)(?:>>>?|julia>) [^\n]*",
        RegexOptions.Singleline
    )]
    private static partial Regex Comment();

    [GeneratedRegex("[⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠]")]
    private static partial Regex TallBracket();

    [GeneratedRegex(@"\b(?:Sqrt|Exp|Cos|Sin|Complex|MatrixForm|N)\[")]
    private static partial Regex SquareCall();

    // At the end of a line that has entries, three dots are MATLAB's continuation instead.
    [GeneratedRegex(@"[…⋮⋱]|\.\.\.(?![ \t.]*\n)|(?<=\n)[ \t]*\.\.\.")]
    private static partial Regex Ellipsis();

    [GeneratedRegex(@"# type: [a-z ]{0,20}(?:sparse|diagonal|permutation|range)")]
    private static partial Regex OctaveSpecial();
}
