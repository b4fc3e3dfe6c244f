using System.Text.Json;
using System.Text.RegularExpressions;

namespace Bosonic.Verify;

internal enum LiteralKind
{
    Atom,
    List,
    Map,
}

/// <summary>
/// A value in JSON, or as Python, NumPy, Julia or Perceval print it. It is only a view of its text, and finds its items when they
/// are asked for, so a million records take no memory. No JSON library reads tuples, kets or types around a value.
/// </summary>
internal readonly partial struct Literal
{
    public const string Truncated = "the printout leaves results out ('...'); save them all to a file instead";

    private const int MaxWrappers = 4;

    private readonly Fragment _inside;

    public Literal(Fragment text)
    {
        Text = text.Trim();
        _inside = Inside(Text, MaxWrappers) ?? default;
        if (_inside.Document is null)
        {
            Kind =
                Text.Span is ['"' or '{', ..] && Enclosing.End(Text.Span, 0) != Text.Length
                    ? throw Malformed(Text, "a comma is missing, or a quote or bracket is not closed")
                    : LiteralKind.Atom;
            return;
        }

        Fragment first = Split(_inside, IsComma).FirstOrDefault(new Fragment(""));
        bool keyed = KeyMark(first).Length > 0;
        Kind =
            keyed || (first.IsBlank && Text[^1] == '}') ? LiteralKind.Map
            : Text[0] == '(' && first.Length == _inside.Length && !Occupations.Resembles(first.ToString()) ? LiteralKind.Atom
            : LiteralKind.List;
    }

    public Fragment Text { get; }

    public LiteralKind Kind { get; }

    /// <summary>The items of a list. Without commas they stand between spaces, as NumPy prints them.</summary>
    public IEnumerable<Literal> Items => Pieces().Select(piece => new Literal(piece));

    /// <summary>The entries of a map, in their order and with any repeats.</summary>
    public IEnumerable<(string Key, Literal Value)> Fields =>
        Pieces()
            .Select(piece =>
                KeyMark(piece) is { Length: > 0 } mark
                    ? (
                        new Literal(piece[..(mark.Start - piece.Start)]).Cell,
                        new Literal(piece[(mark.Start + mark.Length - piece.Start)..])
                    )
                    : throw Malformed(piece, $"'{Verify.Text.Shorten(piece.Trim().ToString())}' has no key")
            );

    /// <summary>As a cell of a table would spell it. A map of a real and an imaginary part becomes a pair.</summary>
    public string Cell =>
        Text.Span switch
        {
            "null" or "None" => "",
            ['"', .. var inner, '"'] when inner.Contains('\\') => Unescaped(),
            ['"' or '\'', .. var inner, _] when Text[0] == Text[^1] => inner.ToString(),
            _ => Parts ?? Text.ToString(),
        };

    /// <summary>The pair that a map of only a real and an imaginary part stands for; else null.</summary>
    public string? Parts =>
        Kind != LiteralKind.Map
        || Fields.Take(3).ToArray() is not [{ Value.Kind: LiteralKind.Atom } first, { Value.Kind: LiteralKind.Atom } second]
            ? null
            : (Columns.Named(first.Key), Columns.Named(second.Key)) switch
            {
                (Column.Real, Column.Imaginary) => $"({first.Value.Cell},{second.Value.Cell})",
                (Column.Imaginary, Column.Real) => $"({second.Value.Cell},{first.Value.Cell})",
                _ => null,
            };

    public static InvalidInputException Malformed(Fragment place, string cause) =>
        place.Error($"it is not valid JSON, nor a printed list or dict: {cause}");

    /// <summary>
    /// The length of the list or map, with any type before it, that starts the text; 0 if none does, −1 if it never ends.
    /// </summary>
    public static int Extent(ReadOnlySpan<char> text)
    {
        int open = TypeLength(text);
        return open < text.Length && Brackets.Opens(text[open]) ? Enclosing.End(text, open) : 0;
    }

    private static bool IsComma(char character) => character == ',';

    private static int TypeLength(ReadOnlySpan<char> text)
    {
        if (text is [] || !char.IsLetter(text[0]))
        {
            return 0;
        }

        Regex.ValueMatchEnumerator type = ContainerType().EnumerateMatches(text);
        return type.MoveNext() ? type.Current.Length : 0;
    }

    // What stands between the brackets. A type's other arguments, such as a dtype, are passed over.
    private static Fragment? Inside(Fragment text, int wrappers)
    {
        if (text.Span is not [.., ')' or ']' or '}'] || Extent(text.Span) != text.Length)
        {
            return null;
        }

        int open = TypeLength(text.Span);
        Fragment inside = text[(open + 1)..^1];
        if (open == 0 || text[open] != '(' || wrappers == 0)
        {
            return inside;
        }

        Fragment[] positional = [.. Split(inside, IsComma).Where(piece => !Setting().IsMatch(piece.Span)).Take(2)];
        return positional is [Fragment only] && KeyMark(only).Length == 0 ? Inside(only.Trim(), wrappers - 1) : inside;
    }

    private static IEnumerable<Fragment> Split(Fragment text, Func<char, bool> separates)
    {
        int start = 0;
        for (int index = 0; index < text.Length;)
        {
            if (separates(text[index]))
            {
                yield return text[start..index];
                start = ++index;
            }
            else
            {
                index = After(text, index);
            }
        }

        yield return text[start..];
    }

    private static int After(Fragment text, int index) =>
        Enclosing.End(text.Span, index) is int end and > 0
            ? end
            : throw Malformed(text[index..], $"{text[index]} is never closed");

    // The last : = => or -> outside all brackets and quotes, since a key may itself be "in -> out".
    private static Fragment KeyMark(Fragment piece)
    {
        Fragment mark = piece[..0];
        for (int index = 0; index < piece.Length; index = After(piece, index))
        {
            mark = piece.Span[index..] switch
            {
                ['=' or '-', '>', ..] when piece[index] == '=' || mark.Span is not ":" => piece.Slice(index, 2),
                [':' or '=', ..] => piece.Slice(index, 1),
                _ => mark,
            };
        }

        return mark;
    }

    private IEnumerable<Fragment> Pieces()
    {
        bool commas = Split(_inside, IsComma).First().Length < _inside.Length;
        bool isMap = Kind == LiteralKind.Map;
        Fragment? open = null;
        foreach (
            Fragment piece in Split(
                _inside,
                commas ? IsComma
                    : isMap ? character => character == '\n'
                    : char.IsWhiteSpace
            )
        )
        {
            if (piece.Span.Trim() is "..." or "…" or "⋮")
            {
                throw piece.Error(Truncated);
            }

            if (piece.IsBlank)
            {
                if (commas && piece.Start + piece.Length < _inside.Start + _inside.Length)
                {
                    throw Malformed(piece, "a value is missing");
                }
            }
            else if (!commas && open is { } before && Continues(before.Span.TrimEnd(), piece.Span.Trim()))
            {
                open = before.Through(piece);
            }
            else
            {
                if (open is { } done)
                {
                    yield return done;
                }

                open = piece;
            }
        }

        if (open is { } last)
        {
            yield return last;
        }
    }

    // A value on the line after its key, and the imaginary part that NumPy prints apart from the real one.
    private static bool Continues(ReadOnlySpan<char> before, ReadOnlySpan<char> piece) =>
        before is [.., ':' or '+' or '-']
        || piece is [':', ..] or "+" or "-"
        || (piece is ['+' or '-', .., 'j'] && before is not [.., 'j']);

    // Python's escapes that JSON lacks can only be in a remark, and are left as they are.
    private string Unescaped()
    {
        try
        {
            using JsonDocument text = JsonDocument.Parse(Text.ToString());
            return text.RootElement.GetString()!;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return Text[1..^1].ToString();
        }
    }

    // Types that only hold their argument: classes, and NumPy's and Python's containers. A function such as abs is none.
    [GeneratedRegex(
        @"\A(?>\w+\.)*(?!Fraction|Rational|Complex|Decimal|Float\(|P\(|Abs|Conj|Log|Sqrt|\w*State\()"
            + @"(?>\p{Lu}\w*|array|tensor|dict(?:_items|_values)?|defaultdict|list|tuple|mappingproxy)(?:\{[\w{}, ]*\})?(?=[(\[])"
    )]
    private static partial Regex ContainerType();

    [GeneratedRegex(@"^\s*(?:<class |(?:dtype|device|shape|requires_grad|grad_fn|weak_type)=|None\s*$)")]
    private static partial Regex Setting();
}
