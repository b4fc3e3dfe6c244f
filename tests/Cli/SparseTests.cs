namespace Bosonic.Cli.Tests;

/// <summary>Sparse matrices through the commands.</summary>
public sealed class SparseTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void AListedMatrixMayPassTheLimitOfAFullOne()
    {
        // With 2 on the diagonal and the products beside it −1, the permanent of order n is n + 1.
        Outcome outcome = Tool.Run("permanent --json --matrix", Tridiagonal(1100, "2", "1", "-1"));
        Assert.Equal(("1101", "sweep"), (outcome.Json.Text("re").Split('.')[0], outcome.Json.Text("method")));
        File.WriteAllText(_folder.PathOf("large.mtx"), "%%MatrixMarket matrix coordinate real general\n4097 4097 0");
        Outcome refusal = Tool.Run("permanent --matrix", _folder.PathOf("large.mtx"));
        Assert.Equal(2, refusal.Code);
        Assert.Contains("limit of 4096", refusal.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0.123456789", "--arithmetic exact", "sparse residues")]
    [InlineData("cos(1)", "--digits 30", "sparse balls")]
    public void PartsMergeToTheUnsplitValue(string diagonal, string options, string route)
    {
        (string matrix, string work) = (Tridiagonal(90, diagonal, "0.5", "-0.25"), _folder.PathOf("job"));
        Outcome Run(params string[] more) => Tool.Run($"permanent {options} --json --matrix", [matrix, .. more]);
        Assert.Equal(route, Run("--explain").Json.GetProperty("steps")[0].Text("route"));
        Assert.All([0, 1, 2], part => Assert.Equal(0, Run("--shard", $"{part}/3", "--work", work).Code));
        Assert.Equal(Run().Output, Tool.Run("merge --json", work).Output);
    }

    [Fact]
    public void AmplitudeProbabilityAndCertifyAgreeOnSixtyPhotons()
    {
        string once = string.Join(',', Enumerable.Repeat(1, 60)),
            output = $"2,0,{once[4..]}",
            network = Tridiagonal(60, "0.5", "0.25", "-0.25", shuffle: false);
        Outcome amplitude = Tool.Run($"amplitude --in {once} --out {output} --json --network", network),
            probability = Tool.Run($"probability --in {once} --out {output} --json --network", network);
        Assert.Equal(("sweep", "sweep"), (amplitude.Json.Text("method"), probability.Json.Text("method")));
        Assert.Equal(amplitude.Json.Text("probability"), probability.Json.Text("probability"));
        int Certify(string re) =>
            Tool.Pipe($"input,output,re,im\n\"{once}\",\"{output}\",{re},0\n", "certify - --atol 0 --network", network).Code;
        Assert.Equal((0, 1), (Certify(amplitude.Json.Text("re")), Certify("1e-17")));
    }

    // The norm of this matrix is all but √(d² + 4a²), with d on the diagonal and ±a beside it.
    [Theory]
    [InlineData("1", "0", 0, "^$")]
    [InlineData("0.8", "0.6", 2, "its norm is 1.4[34]")]
    public void TheNormOfALargeSparseNetworkIsChecked(string diagonal, string beside, int code, string errors)
    {
        string vacuum = string.Join(',', new int[200]);
        Outcome outcome = Tool.Run(
            $"amplitude --inputs rows --in {vacuum} --out {vacuum} --network",
            Tridiagonal(200, diagonal, beside, $"-{beside}")
        );
        Assert.Equal(code, outcome.Code);
        Assert.Matches(errors, outcome.Errors);
    }

    private string Tridiagonal(int order, string diagonal, string above, string below, bool shuffle = true)
    {
        // Multiplying by a number that is coprime to the order permutes the lines.
        int Moved(int line, int by) => (shuffle ? line * by % order : line) + 1;
        string[] entries =
        [
            .. from row in Enumerable.Range(0, order)
            from column in Enumerable.Range(row - 1, 3)
            where column >= 0 && column < order
            select $"{Moved(row, 37)} {Moved(column, 53)} {(row == column ? diagonal : row < column ? above : below)}",
        ];
        string path = _folder.PathOf("band.mtx");
        File.WriteAllLines(
            path,
            ["%%MatrixMarket matrix coordinate real general", $"{order} {order} {entries.Length}", .. entries]
        );
        return path;
    }
}
