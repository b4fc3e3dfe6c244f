using System.Text;

namespace Bosonic.Verify.Tests;

public class SampleFormTests
{
    private static readonly Experiment s_experiment = new(Network.Haar(4, 1));

    [Theory]
    [InlineData("0,1,1,0\n2,0,0,0\n0,1,1,0")]
    [InlineData("0 1 1 0\n2 0 0 0\n0 1 1 0\n")]
    [InlineData("# shots\n0.000e+00 1.000e+00 1.000e+00 0.000e+00\n2.0 0.0 0.0 0.0\n\n0 1 1 0\n")]
    [InlineData("0110\n2000\n0110")]
    [InlineData("0\n0110\n2000\n0110")]
    [InlineData("sample\n0110\n2000\n0110")]
    [InlineData("shot,clicks\n1,0110\n2,2000\n3,0110")]
    [InlineData("(0, 1, 1, 0)\n(2, 0, 0, 0)\n(0, 1, 1, 0)")]
    [InlineData("|0,1,1,0>\n|2,0,0,0>\n|0,1,1,0>")]
    [InlineData("state\n\"(0, 1, 1, 0)\"\n\"(2, 0, 0, 0)\"\n\"(0, 1, 1, 0)\"")]
    [InlineData(",0\n0,\"(0, 1, 1, 0)\"\n1,\"(2, 0, 0, 0)\"\n2,\"(0, 1, 1, 0)\"")]
    [InlineData("[(0, 1, 1, 0), (2, 0, 0, 0), (0, 1, 1, 0)]")]
    [InlineData("[[0 1 1 0]\n [2 0 0 0]\n [0 1 1 0]]")]
    [InlineData("array([[0, 1, 1, 0],\n [2, 0, 0, 0],\n [0, 1, 1, 0]], dtype=int32)")]
    [InlineData("[(np.int64(0), np.int64(1), np.int64(1), np.int64(0)), (2, 0, 0, 0), (0, 1, 1, 0)]")]
    [InlineData("[|0,1,1,0>, |2,0,0,0>, |0,1,1,0>]")]
    [InlineData("[State([0, 1, 1, 0]), State([2, 0, 0, 0]), State([0, 1, 1, 0])]")]
    [InlineData("['0110', '2000', '0110']")]
    [InlineData("{\"shots\": 3, \"input\": [1,1,0,0], \"samples\": [[0,1,1,0],[2,0,0,0],[0,1,1,0]]}")]
    [InlineData("{\"sample\": [0,1,1,0]}\n{\"sample\": [2,0,0,0]}\n{\"sample\": [0,1,1,0]}")]
    [InlineData("0,1,2,3\n0,1,1,0\n2,0,0,0\n0,1,1,0")]
    [InlineData(",0,1,2,3\n0,0,1,1,0\n1,2,0,0,0\n2,0,1,1,0")]
    [InlineData("   0  1  2  3\n0  0  1  1  0\n1  2  0  0  0\n2  0  1  1  0")]
    [InlineData("m0,m1,m2,m3\n0,1,1,0\n2,0,0,0\n0,1,1,0")]
    [InlineData("a;b;c;d\n0;1;1;0\n2;0;0;0\n0;1;1;0")]
    [InlineData("Counter({(0, 1, 1, 0): 2, (2, 0, 0, 0): 1})")]
    [InlineData("{\"0110\": 2, \"2000\": 1, \"0002\": 0}")]
    [InlineData("{\"counts\": {\"0110\": 2, \"2000\": 1}, \"shots\": 3}")]
    [InlineData("{\n  |0,1,1,0>: 2\n  |2,0,0,0>: 1\n}")]
    [InlineData("[((0, 1, 1, 0), 2), ((2, 0, 0, 0), 1)]")]
    [InlineData("[[\"0110\", 2], [\"2000\", 1]]")]
    [InlineData("[{\"state\": [0,1,1,0], \"count\": 2}, {\"state\": [2,0,0,0], \"count\": 1}]")]
    [InlineData("{\"states\": [[0,1,1,0],[2,0,0,0]], \"counts\": [2, 1]}")]
    [InlineData("state,count,probability\n0110,2.0,0.67\n2000,1,0.33")]
    [InlineData("state,counts,frequency\n0110,2,0.67\n2000,1,0.33")]
    [InlineData("0,1,2,3,count\n0,1,1,0,2\n2,0,0,0,1")]
    [InlineData("0,1,1,0,2\n2,0,0,0,1")]
    [InlineData("0110 2\n2000 1")]
    [InlineData("(0, 1, 1, 0): 2\n(2, 0, 0, 0): 1")]
    [InlineData(",\"|0,1,1,0>\",\"|2,0,0,0>\"\n\"|1,1,0,0>\",2,1")]
    public void EveryFormGivesTheSameSamples(string text) => Assert.Equal("0110 x2, 2000 x1", Listed(Read(text)));

    [Theory]
    [InlineData("1,2\n0,0\n2,1", 0, "0110 x2, 2000 x1")]
    [InlineData("2 3\n1 1\n3 2", 1, "0110 x2, 2000 x1")]
    [InlineData("0 1\n3\n\n1 2\n", 0, "1100 x1, 0001 x1, 0000 x1, 0110 x1")]
    [InlineData("0\n0,1\n3\n3", 0, "1000 x1, 1100 x1, 0001 x2")]
    [InlineData("[[], [3], [1, 2], [3]]", 0, "0000 x1, 0001 x2, 0110 x1")]
    [InlineData("[3]\n[]\n[1 2]", 0, "0001 x1, 0000 x1, 0110 x1")]
    [InlineData("{(): 4, (3,): 2, (1, 2): 1}", 0, "0000 x4, 0001 x2, 0110 x1")]
    [InlineData("first,second\n1,2\n3,\n,\n", 0, "0110 x1, 0001 x1, 0000 x1")]
    [InlineData("first,second,count\n1,2,5\n3,,2\n,,7", 0, "0110 x5, 0001 x2, 0000 x7")]
    [InlineData("modes,count\n1 2,5\n3,2", 0, "0110 x5, 0001 x2")]
    public void ListsOfTheModesHitMayBeRagged(string text, int firstMode, string expected) =>
        Assert.Equal(expected, Listed(Read(text, SampleForm.Modes, firstMode, s_experiment.WithEfficiency(new Rational(1, 2)))));

    [Theory]
    [InlineData("state,count\n0110,2\n2000,-1", "line 3: a count cannot be negative")]
    [InlineData("state,count\n0110,2.5", "line 2: the count 2.5 is not a whole number")]
    [InlineData("state,count\n0110,2\n2000,", "line 3: the count is missing")]
    [InlineData("state,count\n0110,1e30", "line 2: there are more than 10^15")]
    [InlineData("{(0, 1, 1, 0): 2,\n (2, 0, 0, 0): 0.25}", "line 2: the count 0.25")]
    [InlineData("0,1,1,0\n2,0,0\n0,1,1,0", "line 2: an output has 4 modes, but '2,0,0' has 3")]
    [InlineData("0,1,1,0,0\n2,0,0,0\n0,1,1,0", "line 1: an output has 4 modes")]
    [InlineData("0110\n200\n0110", "line 2: an output has 4 modes, but '200' has 3")]
    [InlineData("[[0,1,1,0],\n[2,0,0]]", "line 2: an output has 4 modes")]
    [InlineData("0,1,1,0\n2,0,-1,1", "line 2: cannot read")]
    [InlineData("0,x,1,0\n2,0,0,0", "line 1: cannot read")]
    [InlineData("0,1,0,0,1\n1,0,0,0,1\n2,0,0,0,0", "unclear whether the last column is a count or a mode")]
    [InlineData("0,1,1,17\n2,0,0,25", "unclear whether the last column is a count or a mode")]
    [InlineData("1,2\n0,3", "--outputs modes")]
    [InlineData("[[0 1 1 0]\n ...\n [0 1 1 0]]", "leaves results out")]
    [InlineData("output,probability\n0110,0.5", "bosonic certify")]
    [InlineData("input,output,count\n1100,0110,5\n0011,0110,5", "line 3: the input is 0011")]
    [InlineData("state,count\n0110,0", "no samples")]
    [InlineData("", "no samples")]
    public void AFaultIsNamed(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("1,2,3\n0,3,1", "unclear whether the last column is a count or a mode")]
    [InlineData("1,2\n3,4", "line 2: there is no mode 4: they are numbered 0 to 3; pass --first-mode 1")]
    public void AFaultInAListOfModesIsNamed(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InvalidInputException>(() => Read(text, SampleForm.Modes)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void AnArrayHasASampleInEachRow()
    {
        byte[] header = "{'descr': '|u1', 'fortran_order': False, 'shape': (3, 4), }\n"u8.ToArray();
        byte[] bytes = [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, 0, 1, 1, 0, 2, 0, 0, 0, 0, 1, 1, 0];
        Assert.Equal("0110 x2, 2000 x1", Listed(Reader(s_experiment, SampleForm.Counts, 0).Read(Contents.Of(bytes, null))));
    }

    [Fact]
    public void AnEmptyLineIsASampleOnlyWhereNothingMayBeSeen()
    {
        Experiment clicks = s_experiment.WithDetectors(Detectors.Click),
            lossy = clicks.WithEfficiency(new Rational(1, 2));
        Assert.Equal(
            [2, 3, 2],
            new[] { clicks, lossy, lossy.WithCondition(OutputEvent.Parse("[0,1,2,3] >= 1")) }.Select(experiment =>
                Read("1 2\n\n3\n\n", SampleForm.Modes, 0, experiment).Count
            )
        );
    }

    [Fact]
    public void AFirstLineThatMayNumberTheColumnsIsRefused()
    {
        string text = "0,1\n" + string.Concat(Enumerable.Repeat("2,3\n", 60));
        Assert.StartsWith(
            "line 1: it is unclear",
            Assert.Throws<InvalidInputException>(() => Read(text, SampleForm.Modes)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(62, Read(text + "0,1", SampleForm.Modes).Count);
    }

    [Fact]
    public void TwoDigitsBesideACountAreAState() =>
        Assert.Equal("20 x17, 02 x11", Listed(Read("20 17\n02 11", experiment: s_experiment.WithModes(0, 1))));

    private static string Listed(SampleSet samples) =>
        string.Join(
            ", ",
            samples
                .Outputs.Zip(samples.Counts)
                .Where(row => row.Second > 0)
                .Select(row => $"{string.Concat(row.First)} x{row.Second}")
        );

    private static SampleReader Reader(Experiment experiment, SampleForm form, int firstMode) =>
        new(new(experiment, [1, 1, 0, 0], new(), CancellationToken.None), form, firstMode);

    private static SampleSet Read(
        string text,
        SampleForm form = SampleForm.Counts,
        int firstMode = 0,
        Experiment experiment = null
    ) => Reader(experiment ?? s_experiment, form, firstMode).Read(Contents.Of(Encoding.UTF8.GetBytes(text), null));
}
