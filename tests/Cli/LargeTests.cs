using System.Globalization;
using System.Text.Json;

namespace Bosonic.Cli.Tests;

/// <summary>The tool with millions of bosons and more.</summary>
public class LargeTests
{
    public static TheoryData<int> Rows => Repository.Indices("large.json");

    [Theory]
    [MemberData(nameof(Rows))]
    public void EnclosesEveryLargeAmplitude(int index)
    {
        JsonElement row = Repository.Rows("large.json")[index];
        (string network, int digits) = (row.Text("network"), row.Counts("in").Length < 4 ? 20 : 9);
        JsonElement result = Tool.Run(
            $"amplitude --json --digits {digits} --in {string.Join(',', row.Counts("in"))} --out "
                + $"{string.Join(',', row.Counts("out"))} --network",
            network.EndsWith(".txt", StringComparison.Ordinal) ? Repository.Data(network) : network
        ).Json;

        // All are read in units of the reference's own power of ten, which no fraction could hold.
        static int Exponent(string[] parts) => parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        int unit = Exponent(row.Text("re").Split('e'));
        Rational Read(JsonElement json, string name) =>
            json.Text(name).Split('e') is var parts && parts[0] != "0"
                ? Rational.ParseDecimal(parts[0]) * ((Rational)10).Pow(Exponent(parts) - unit)
                : 0;
        (Rational re, Rational im, Rational radius) = (Read(result, "re"), Read(result, "im"), Read(result, "radius"));
        Assert.True((re - Read(row, "re")).Pow(2) + (im - Read(row, "im")).Pow(2) <= (radius + Read(row, "within")).Pow(2));
        Assert.True(radius.Pow(2) <= (re.Pow(2) + im.Pow(2)) * ((Rational)10).Pow(2 - (2 * digits)));
    }

    [Fact]
    public void ShardsOfASumOverPeaksMergeToTheSameDigits()
    {
        using TemporaryFolder folder = new();
        const string Command =
            "amplitude --json --network haar:3:1 --in 30000000,20000001,10000000 --out 20000001,20000000,20000000 --digits 26";
        JsonElement whole = Tool.Run(Command).Json;
        Assert.Equal("peaks", whole.Text("method"));
        Assert.True(Tool.Run($"{Command} --explain").Json.GetProperty("steps")[0].GetProperty("tasks").GetInt32() >= 3);
        foreach (int part in new[] { 2, 0, 1 })
        {
            Assert.Equal(0, Tool.Run($"{Command} --shard {part}/3 --work", folder.Root).Code);
        }

        Assert.Equal(whole.GetRawText(), Tool.Run("merge --json", folder.Root).Json.GetRawText());
    }
}
