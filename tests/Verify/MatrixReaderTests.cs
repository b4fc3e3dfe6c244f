using System.Globalization;
using System.Text;

namespace Bosonic.Verify.Tests;

public class MatrixReaderTests
{
    public static TheoryData<string> Spellings => [.. Directory.GetFiles(Repository.Data("spellings")).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Spellings))]
    public void EverySpellingIsTheSameMatrixInAnyCulture(string name)
    {
        CultureInfo.CurrentCulture = new("de-DE");
        Assert.Equal(
            MatrixFiles.ReadNetwork(Repository.Data("networks/haar3.txt"), InputsAre.Rows).ToComplex(InputsAre.Rows),
            MatrixFiles.ReadNetwork(Repository.Data($"spellings/{name}"), InputsAre.Rows).ToComplex(InputsAre.Rows)
        );
    }

    [Theory]
    [InlineData("0.6 -0.8i\n0.8 0.6i")]
    [InlineData("0.6,-0.8j\r\n0.8,0.6j\r\n\r\n")]
    [InlineData("0.6 −0.8im\r0.8\u00A00.6im")]
    [InlineData("0,6\t-0,8i\n0,8\t0,6i")]
    [InlineData("0,6 -0,8i\n0,8 0,6i")]
    [InlineData("\"0,6\",\"-0,8i\"\n\"0,8\",\"0,6i\"")]
    [InlineData("sep=;\nChip 2;\n;\n0,6;-0,8i;\n0,8;0,6i;\n")]
    [InlineData("0.6, -0.8i; 0.8, 0.6i")]
    [InlineData("(0,6+0j);(0-0,8j)\n(0,8+0j);0,6j")]
    [InlineData("```text\n０.６ -0.8i\n0.8 0.6i\n```")]
    [InlineData("# chip\n{\"real\": [[0.6, 0], [0.8, 0]], \"imag\": [[0, -0.8], [0, 0.6]]}")]
    [InlineData("Run 2\n0.6 -0.8i\n0.8 0.6i")]
    [InlineData("Unitary of 2024-05-01 [measured]\n0.6 -0.8i\n0.8 0.6i")]
    [InlineData(",0,1\n0,(0.6+0j),-0.8j\n1,(0.8+0j),0.6j")]
    [InlineData("0,1\n(0.6+0j),-0.8j\n(0.8+0j),0.6j")]
    [InlineData("          0         1\n0  0.6+0.0j  0.0-0.8j\n1  0.8+0.0j  0.0+0.6j")]
    [InlineData("mode,out1,out2\nin1,0.6,-0.8i\nin2,0.8,0.6i")]
    [InlineData(",a,b\n0,0.6,-0.8i\n1,0.8,0.6i")]
    [InlineData(",0.6,-0.8i\n,0.8,0.6i")]
    [InlineData("# name: U\n# type: complex matrix\n (0.6,0) (0,-0.8)\n (0.8,0) (0,0.6)")]
    [InlineData(
        "U =\n\n   1.0e-01 *\n\n  Column 1\n\n   6.0 + 0.0i\n   8.0 + 0.0i\n\n  Column 2\n\n   0.0 - 8.0i\n   0.0 + 6.0i\n"
    )]
    [InlineData("⎡3/5  -4*I/5⎤\n⎢           ⎥\n⎣4/5  3*I/5 ⎦")]
    [InlineData("complex array U[2, 2] =\n    0.6, -0.8j\n    0.8, 0.6j")]
    [InlineData("[[0.6+0.j  0. -0.8j]\n [0.8+0.j  0. +0.6j]]")]
    [InlineData("[0.6 -0.8j]\n[0.8 0.6j]")]
    [InlineData(
        "import numpy as np\nU = np.array(\n  [\n    [3, -4j],  # first\n    [4, 3j],\n  ],\n  "
            + "dtype=np.complex128,\n) / np.sqrt(25)\n"
    )]
    [InlineData("[[np.complex128(0.6+0j), complex(0, -0.8)], [np.float64(0.8), 0.6j]]")]
    [InlineData("U = (1/5) * [3 -4i; ...\n 4 3i];")]
    [InlineData("[3, -4i\n4, 3i]./5")]
    [InlineData("ComplexF64[0.6 + 0.0im 0.0 - 0.8im; 4//5 6.0f-1im]")]
    [InlineData("(* chip *) Out[3]= {{6.`*^-1, -0.8 I}, {Sqrt[16/25], 3/5 E^(I Pi/2)}}")]
    [InlineData("Matrix([[3/5, -4*I/5], [4/5, 3*I/5]])")]
    [InlineData("""{"name": "chip", "matrix": [[{"re": 0.6, "im": 0}, "-0.8j"], [[0.8, 0], [0, 6e-1]]]}""")]
    [InlineData("0.6 0 0 -0.8\n0.8 0 0 0.6")]
    [InlineData("im,re,im,re\n0,0.6,-0.8,0\n0,0.8,0.6,0")]
    [InlineData("# Im(U1) Im(U0) Re(U0) Re(U1)\n-0.8 0 0.6 0\n0.6 0 0.8 0")]
    [InlineData("mode,re_0,im_0,re_1,im_1,note\n0,0.6,0,0,-0.8,\"see #3 [1]...\"\n1,0.8,0,0,0.6,")]
    [InlineData("# imag\n0 -0.8\n0 0.6\n# real\n0.6 0\n0.8 0")]
    [InlineData("a,note,b\n0.6,5” wafer,-0.8i\n0.8,ok,0.6i")]
    [InlineData("2\n0.6 -0.8i\n0.8 0.6i")]
    [InlineData("2 2\n0.6 -0.8i\n0.8 0.6i")]
    [InlineData("%%MatrixMarket matrix array complex general\n% chip\n2 2\n0.6 0\n0.8 0\n0 -0.8\n0 0.6")]
    [InlineData("tensor([[[0.6, -0.8j],\n [0.8, 0.6j]]], device='cuda:0', dtype=torch.complex128)")]
    [InlineData("""{"note": "the “good” one", "matrix": [[0.6, "−0.8j"], [0.8, "0.6j"]]}""")]
    public void ReadsFormsAsPeopleWriteThem(string text)
    {
        using TemporaryFolder folder = new();
        Network network = MatrixFiles.ReadNetwork(folder.Write("u.txt", text), InputsAre.Rows);
        Assert.Equal(
            ["3/5", "-4*i/5", "4/5", "3*i/5"],
            Enumerable.Range(0, 4).Select(entry => network[entry / 2, entry % 2].ToString())
        );
    }

    [Theory]
    [InlineData("1 0 0\n0 1\n0 0 1", "line 2: the matrix is ragged")]
    [InlineData("[[1,0],\n[0,1,0],\n[0,1]]", "line 2: the matrix is ragged")]
    [InlineData("1 0\n0 oops", "line 2: row 2, column 2")]
    [InlineData("oops 0\n0 1", "line 1: row 1, column 1")]
    [InlineData("1,,0\n0,1,0\n0,0,1", "it is empty")]
    [InlineData("nan 0\n0 1", "not a finite number")]
    [InlineData("#NUM!;0\n0;1", "line 1")]
    [InlineData("50% 0\n0 1", "line 1")]
    [InlineData("0.6,0.8\n(0.8),0.6", "negative number")]
    [InlineData("", "no matrix")]
    [InlineData("[[1,0],[0,1]", "never closed")]
    [InlineData("np.array([[0,1],[1j,0]]).T", "only a factor")]
    [InlineData("[0 1; 1i 0]'", "only a factor")]
    [InlineData("np.conj([[0,1],[1j,0]])", "only a factor")]
    [InlineData("[[0,1],[1,0]]^2", "only a factor")]
    [InlineData("[[1. 0. ... 0. 0.]\n ...\n [0. 0. ... 0. 1.]]", "leaves entries out")]
    [InlineData("0.1 0.2 0.3 0.4\n0.1 0.1 0.1 0.2", "layout is unclear")]
    [InlineData("[[1,1],[1,-1]]", "1/sqrt(2) is likely missing")]
    [InlineData("%%MatrixMarket matrix array real general\n2 2\n1\n0\n0", "promises 4 entries, but has 3")]
    [InlineData("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 1\n1 1 1", "line 4: row 1, column 1 is given twice")]
    [InlineData("%%MatrixMarket matrix coordinate real general\n2 2 1\n0 1 1", "outside the matrix")]
    [InlineData("re0,im0,re1\n1,0,0\n0,0,1", "2 real and 1 imaginary")]
    [InlineData("[[[1,0],[0,1]],[[0,1],[1,0]],[[0,1],[1,0]]]", "amplifies")]
    [InlineData("PK\u0003\u0004", "zip archive")]
    public void RefusesWithTheCause(string text, string cause)
    {
        using TemporaryFolder folder = new();
        Assert.Contains(
            cause,
            Assert
                .Throws<InvalidInputException>(() => MatrixFiles.ReadNetwork(folder.Write("u.txt", text), InputsAre.Rows))
                .Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("coordinate complex hermitian\n2 2 2\n1 1 1 0\n2 1 2 3", "1 2-3*i 2+3*i 0")]
    [InlineData("array integer skew-symmetric\n2 2\n5", "0 -5 5 0")]
    [InlineData("array real symmetric\n2 2\n1\n2\n3", "1 2 2 3")]
    [InlineData("coordinate pattern general\n2 2 1\n1 2", "0 1 0 0")]
    public void ReadsMatrixMarketWithItsSymmetry(string text, string entries) =>
        Assert.Equal(entries, string.Join(' ', MatrixMarket.Read($"%%MatrixMarket matrix {text}").Matrix.Cast<Scalar>()));

    [Theory]
    [InlineData(MatrixLayout.Real, "1 2 3 4")]
    [InlineData(MatrixLayout.Interleaved, "1+2*i 3+4*i")]
    [InlineData(MatrixLayout.Blocks, "1+3*i 2+4*i")]
    public void TheLayoutThatIsAskedForOverridesTheHeader(MatrixLayout layout, string entries) =>
        Assert.Equal(
            entries,
            string.Join(' ', MatrixFiles.ReadMatrix("im,re,im,re\n1,2,3,4", new() { Layout = layout }).Cast<Scalar>())
        );

    [Theory]
    [InlineData("1 2 3\n4 5 6")]
    [InlineData("1,2,3\n4,5,6")]
    [InlineData("1;2;3\n4;5;6")]
    [InlineData("1,2,3;4,5,6")]
    [InlineData("1, 2, 3;\n4, 5, 6")]
    public void APermanentsMatrixLosesNoRowThatLooksLikeAHeader(string text) =>
        Assert.Equal(
            ["1", "2", "3", "4", "5", "6"],
            MatrixText.Read(text, MatrixShape.Any).Matrix is var matrix && matrix.GetLength(0) == 2
                ? matrix.Cast<Scalar>().Select(entry => $"{entry}")
                : []
        );

    [Theory]
    [InlineData(1, "'<i2', 'fortran_order': False", "0100FEFF03000400", "1 -2 3 4")]
    [InlineData(2, "'>u2', 'fortran_order': True", "0001FFFE00030004", "1 3 65534 4")]
    [InlineData(3, "'<f2', 'fortran_order': False", "003C00C000380000", "1 -2 1/2 0")]
    [InlineData(
        1,
        "'>c8', 'fortran_order': False",
        "3F80000040000000" + "0000000000000000" + "0000000000000000" + "00000000BF800000",
        "1+2*i 0 0 -i"
    )]
    public void ReadsNpyInEveryVersionOrderAndType(int version, string fields, string data, string entries) =>
        Assert.Equal(
            entries,
            string.Join(
                ' ',
                MatrixContents.Read(new(Npy(version, $"{{'descr': {fields}, 'shape': (2, 2), }}", data))).Matrix.Cast<Scalar>()
            )
        );

    [Theory]
    [InlineData("'|O', 'fortran_order': False, 'shape': (2, 2)", "pickled")]
    [InlineData("'<c16', 'fortran_order': False, 'shape': (9000000, 9000000)", "limit")]
    [InlineData("'<c16', 'fortran_order': False, 'shape': (2, 2)", "cut short")]
    [InlineData("'|u1', 'fortran_order': False, 'shape': (1,)", "1 dimensions")]
    public void RefusesBadNpy(string fields, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InvalidInputException>(() => MatrixContents.Read(new(Npy(1, $"{{'descr': {fields}}}", "00")))).Message,
            StringComparison.Ordinal
        );

    [Seeded(3000)]
    public void AnyDamageGivesAMatrixOrAClearError(Seed seed)
    {
        Random random = seed.Start();
        byte[] bytes = Mutations.Apply(
            random,
            File.ReadAllBytes(random.Pick([.. Directory.GetFiles(Repository.Data("spellings")).Order()]))
        );
        Exception error = Record.Exception(() =>
            MatrixSource.Read("-", random.Pick(MatrixShape.Any, MatrixShape.Network), new(), () => new MemoryStream(bytes))
        );
        Assert.True(error is null or InvalidInputException, error?.ToString());
    }

    [Theory]
    [InlineData("2,1,0")]
    [InlineData("(2, 1, 0)")]
    [InlineData("[2 1 0]")]
    [InlineData("|2,1,0>")]
    [InlineData("|210⟩")]
    [InlineData("(np.int64(2), np.int64(1), np.int64(0))")]
    [InlineData("[2. 1. 0.]")]
    public void ReadsOccupations(string text) => Assert.Equal([2, 1, 0], Occupations.Parse(text, modes: 3));

    [Theory]
    [InlineData("2,-1", "negative")]
    [InlineData("2,,1", "missing")]
    [InlineData("1.5,1", "whole")]
    [InlineData("1e-40,1", "whole")]
    [InlineData("99999999999,1", "limit")]
    [InlineData("a,b", "not a count")]
    public void RefusesBadOccupations(string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InvalidInputException>(() => Occupations.Parse(text)).Message,
            StringComparison.Ordinal
        );

    private static byte[] Npy(int version, string header, string data) =>
        [
            0x93,
            .. "NUMPY"u8,
            (byte)version,
            0,
            (byte)header.Length,
            .. new byte[version == 1 ? 1 : 3],
            .. Encoding.ASCII.GetBytes(header),
            .. Convert.FromHexString(data),
        ];
}
