namespace Bosonic.Verify;

/// <summary>Reads claims from CSV, TSV, JSON or JSON Lines. Every row becomes a claim or an error that names its line.</summary>
public static class ClaimFiles
{
    internal const int MaxClaims = 1_000_000;

    /// <summary>The claims in a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="network">The network that they are about, which each row must fit.</param>
    /// <param name="input">The input occupations, for a file that has no column of them.</param>
    /// <exception cref="InvalidInputException">The file or a row cannot be read, or there are no claims.</exception>
    public static IReadOnlyList<Claim> Read(string path, Network network, IReadOnlyList<int>? input = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(network);
        return InputFile.Read(path, bytes => Parse(Text.Decode(bytes), network.Modes, input));
    }

    internal static List<Claim> Parse(string text, int modes, IReadOnlyList<int>? input)
    {
        ClaimRows rows = new(modes, input);
        if (
            JsonText.WithoutComments(text) is var json
            && json.AsSpan().TrimStart() is ['[' or '{', ..]
            && !ClaimTable.HasHeader(text)
        )
        {
            ClaimJson.Read(json, rows);
        }
        else
        {
            ClaimTable.Read(text, rows);
        }

        return rows.Claims.Count > 0 ? rows.Claims : throw new InvalidInputException("there are no claims in it");
    }
}
