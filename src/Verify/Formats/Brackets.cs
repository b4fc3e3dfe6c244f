namespace Bosonic.Verify;

/// <summary>Splits text at separators that are outside all brackets and double quotes.</summary>
internal static class Brackets
{
    public const int MaxDepth = 200;

    public static bool Opens(char character) => character is '(' or '[' or '{';

    public static bool Closes(char character) => character is ')' or ']' or '}';

    /// <summary>The pieces between separators, lazily, so that a caller can stop at a limit.</summary>
    public static IEnumerable<Fragment> Split(Fragment whole, Func<char, bool> isSeparator)
    {
        int depth = 0,
            start = 0;
        bool quoted = false;
        for (int index = 0; index < whole.Length; index++)
        {
            char character = whole[index];

            // After a digit, a quote that would open a string is a sign for inches.
            bool toggles = character == '"' && (quoted || index == 0 || !char.IsAsciiDigit(whole[index - 1]));
            quoted = character != '\n' && quoted != toggles;
            depth +=
                quoted ? 0
                : Opens(character) ? 1
                : Closes(character) && depth > 0 ? -1
                : 0;
            if (depth == 0 && !quoted && isSeparator(character))
            {
                yield return whole[start..index];
                start = index + 1;
            }
        }

        yield return whole[start..];
    }

    /// <summary>The index of the bracket that closes the one at <paramref name="open"/>.</summary>
    public static int Match(Fragment text, int open)
    {
        Stack<int> opened = new();
        for (int index = open; index < text.Length; index++)
        {
            if (Opens(text[index]))
            {
                opened.Push(
                    opened.Count < MaxDepth ? index : throw text[index..].Error($"brackets are nested more than {MaxDepth} deep")
                );
            }
            else if (Closes(text[index]))
            {
                char partner = text[opened.Pop()];
                if ((partner, text[index]) is not (('(', ')') or ('[', ']') or ('{', '}')))
                {
                    throw text[index..].Error($"'{partner}' is closed by '{text[index]}'");
                }

                if (opened.Count == 0)
                {
                    return index;
                }
            }
        }

        throw text[opened.Peek()..].Error($"'{text[opened.Peek()]}' is never closed");
    }
}
