using System.Buffers;

namespace Bosonic.Verify;

/// <summary>Finds where a quoted string, a bracket or a ket ends, so that separators inside it separate nothing.</summary>
internal static class Enclosing
{
    private static readonly SearchValues<char> s_structure = SearchValues.Create("()[]{}\"'");
    private static readonly SearchValues<char> s_inKet = SearchValues.Create("0123456789,; *+");

    /// <summary>
    /// The index after what opens at <paramref name="start"/>: the next index if nothing does, and −1 if it is never closed.
    /// </summary>
    public static int End(ReadOnlySpan<char> text, int start) =>
        text[start] switch
        {
            '"' or '\'' when start == 0 || !char.IsLetterOrDigit(text[start - 1]) => EndOfString(text, start),
            '(' or '[' or '{' => EndOfBracket(text, start),
            '|'
                when text[(start + 1)..].IndexOfAnyExcept(s_inKet) is int length and > 0
                    && text[start + 1 + length] is '>' or '⟩' or '〉' => start + length + 2,
            _ => start + 1,
        };

    private static int EndOfString(ReadOnlySpan<char> text, int start)
    {
        for (int index = start + 1; index < text.Length && text[index] != '\n'; index += text[index] == '\\' ? 2 : 1)
        {
            if (text[index] == text[start])
            {
                return index + 1;
            }
        }

        // An apostrophe need not be closed.
        return text[start] == '"' ? -1 : start + 1;
    }

    private static int EndOfBracket(ReadOnlySpan<char> text, int start)
    {
        Span<char> awaited = stackalloc char[Brackets.MaxDepth];
        for (int index = start, depth = 0; index >= 0 && text[index..].IndexOfAny(s_structure) is int next and >= 0;)
        {
            char character = text[index += next];
            if (character is '"' or '\'')
            {
                index = End(text, index);
                continue;
            }

            index++;
            if (Brackets.Opens(character) && depth < awaited.Length)
            {
                awaited[depth++] = ")]}"["([{".IndexOf(character, StringComparison.Ordinal)];
            }
            else if (character != awaited[--depth] || depth == 0)
            {
                return character == awaited[depth] ? index : -1;
            }
        }

        return -1;
    }
}
