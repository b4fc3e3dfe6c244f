using System.Text.Json;

namespace Bosonic.Cli.Tests;

/// <summary>The tool against values that were computed or published elsewhere.</summary>
public class ReferenceTests
{
    public static TheoryData<int> AmplitudeRows => Repository.Indices("amplitudes.json");

    public static TheoryData<int> PermanentRows => Repository.Indices("permanents.json");

    [Theory]
    [MemberData(nameof(AmplitudeRows))]
    public void EnclosesEveryAmplitudeAtThirtyDigits(int index)
    {
        JsonElement row = Repository.Rows("amplitudes.json")[index];
        string network = row.Text("network");
        JsonElement result = Tool.Run(
            $"amplitude --json --digits 30 --particles {row.Text("particles") ?? "bosons"} --in "
                + $"{string.Join(',', row.Counts("in"))} --out {string.Join(',', row.Counts("out"))} --network",
            network.EndsWith(".txt", StringComparison.Ordinal) ? Repository.Data(network) : network
        ).Json;
        static (Rational, Rational) Value(JsonElement json) =>
            (Rational.ParseDecimal(json.Text("re") ?? json.Text("probability")), Rational.ParseDecimal(json.Text("im") ?? "0"));
        ((Rational re, Rational im), (Rational x, Rational y), Rational radius) = (
            Value(row),
            Value(result),
            Rational.ParseDecimal(result.Text("radius"))
        );
        Rational referenceError = (re.Abs() + im.Abs()) * ((Rational)10).Pow(-39);
        Assert.True((re - x).Pow(2) + (im - y).Pow(2) <= (radius + referenceError).Pow(2));
        Assert.True(radius.Pow(2) <= (re.Pow(2) + im.Pow(2)) * ((Rational)10).Pow(-58));
        Assert.True(row.Text("particles") is not null || result.GetProperty("isZero").GetBoolean() == (re.IsZero && im.IsZero));
    }

    [Theory]
    [MemberData(nameof(PermanentRows))]
    public void EqualsEveryPublishedPermanent(int index)
    {
        JsonElement row = Repository.Rows("permanents.json")[index];
        Outcome outcome = Tool.Run(
            $"permanent --json --rows {string.Join(',', row.Counts("rows"))} --columns "
                + $"{string.Join(',', row.Counts("columns"))} --matrix",
            row.Text("matrix")
        );
        Assert.Equal(row.Text("permanent"), outcome.Json.Text("exact"));
    }

    [Fact]
    public void FindsTheWrongRowsOfARealLibrary()
    {
        string[] files =
        [
            Repository.PathOf("examples", "claims", "haar3-33-bosons.csv"),
            "--network",
            Repository.PathOf("examples", "claims", "haar3.npy"),
        ];
        Outcome outcome = Tool.Run("certify --json --inputs columns", files);
        JsonElement[] failing =
        [
            .. outcome.Json.GetProperty("rows").EnumerateArray().Where(row => row.Text("verdict") == "fail"),
        ];
        Assert.Equal(
            (1, 504, 91, 0),
            (
                outcome.Code,
                outcome.Json.GetProperty("passed").GetInt32(),
                failing.Length,
                outcome.Json.GetProperty("diagnoses").GetArrayLength()
            )
        );
        Assert.Equal(49, failing.Count(row => row.GetProperty("correctDigits").GetInt32() == 0));
        Assert.Contains("Likely cause, transposed", Tool.Run("certify", files).Output, StringComparison.Ordinal);
    }
}
