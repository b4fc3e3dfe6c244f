using System.Text;

namespace Bosonic.Verify.Tests;

internal static class Mutations
{
    private static readonly string[] s_tokens =
    [
        "[",
        "]",
        "(",
        ")",
        "{",
        "}",
        ",",
        ";",
        "\t",
        "\n",
        "\"",
        "'",
        " ",
        "-",
        "^",
        "/0",
        "e99999",
        "...",
        "#",
        "=",
        ":",
        "|",
        ">",
        "nan",
        "Sqrt[",
        "(*",
        "\\",
        "§",
        "\0",
        "\\ud800",
    ];

    /// <summary>A few deletions, repeats, flipped bytes and inserted tokens.</summary>
    public static byte[] Apply(Random random, byte[] bytes)
    {
        for (int count = random.Next(1, 5); count > 0; count--)
        {
            int start = random.Next(bytes.Length + 1),
                end = Math.Min(bytes.Length, start + random.Pick(0, 1, 3, 30, 9999));
            byte[] middle = random.Next(4) switch
            {
                0 => [],
                1 => [.. bytes[start..end], .. bytes[start..end]],
                2 => [(byte)random.Next(256)],
                _ => Encoding.UTF8.GetBytes(random.Pick(s_tokens)),
            };
            bytes = [.. bytes[..start], .. middle, .. bytes[end..]];
        }

        return bytes;
    }
}
