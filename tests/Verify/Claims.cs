using System.Text;

namespace Bosonic.Verify.Tests;

internal static class Claims
{
    public static ClaimFile Parse(string text, int modes = 2, ClaimFileOptions options = null) =>
        Parse(Encoding.UTF8.GetBytes(text), modes, options);

    public static ClaimFile Parse(byte[] bytes, int modes = 2, ClaimFileOptions options = null) =>
        new ClaimReader(new(Network.Fourier(modes)), options ?? new()).Read(Contents.Of(bytes, member: null));

    public static ClaimFile From(int[] input, string text) => Parse(text, input.Length, new() { Input = input });

    /// <summary>Each claim as its transition and its exact numbers.</summary>
    public static string[] Spelled(this ClaimFile claims) =>
        [
            .. claims.Select(claim =>
                $"{claim.Transition}: "
                + (claim.Values.Amplitude is var (re, im) ? $"{re.Value} {im.Value}" : $"p {claim.Values.Probability?.Value}")
            ),
        ];
}
