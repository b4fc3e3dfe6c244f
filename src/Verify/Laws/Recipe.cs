namespace Bosonic.Verify;

internal enum Start
{
    Identity,
    Fourier,
    Sylvester,
    Haar,
}

/// <summary>An exactly unitary operation on two modes, given by its four entries.</summary>
internal sealed record Gate(int First, int Second, string Name)
{
    public static IReadOnlyDictionary<string, Scalar[]> Kinds { get; } =
        new (string Name, string Entries)[]
        {
            ("swap", "0 1 1 0"),
            ("rotation", "3/5 4/5 -4/5 3/5"),
            ("phase i", "i 0 0 1"),
            ("phase 1/3", "exp(2*pi*i/3) 0 0 1"),
            ("rational phase", "(5+12*i)/13 0 0 1"),
            ("complex rotation", "(1+2*i)/5 (2+4*i)/5 (-2+4*i)/5 (1-2*i)/5"),
            ("splitter", "1/sqrt(2) i/sqrt(2) i/sqrt(2) 1/sqrt(2)"),
            ("weak rotation", "9999/10001 200/10001 -200/10001 9999/10001"),
        }.ToDictionary(kind => kind.Name, kind => Array.ConvertAll(kind.Entries.Split(' '), Scalar.Parse));
}

/// <summary>
/// A network as a start followed by gates. Whatever is taken out of it, it stays unitary, which makes shrinking safe.
/// </summary>
internal sealed record Recipe(int Modes, Start Start, int Seed, IReadOnlyList<Gate> Gates)
{
    /// <summary>Haar matrices are unitary only to the rounding of doubles.</summary>
    public bool IsExactlyUnitary => Start != Start.Haar;

    /// <summary>The name that <c>--network</c> has for it, or null.</summary>
    public string? BuiltInName => Start != Start.Identity && Gates.Count == 0 ? ToString() : null;

    public Network Build()
    {
        Scalar[,] u = Start switch
        {
            Start.Fourier => Network.Fourier(Modes).Entries(),
            Start.Sylvester => Network.Sylvester(Modes).Entries(),
            Start.Haar => Network.Haar(Modes, Seed).Entries(),
            _ => Matrices.Create(Modes, Modes, (k, l) => (Scalar)(k == l ? 1 : 0)),
        };
        foreach ((int a, int b, string name) in Gates)
        {
            Scalar[] g = Gate.Kinds[name];
            for (int k = 0; k < Modes; k++)
            {
                (u[k, a], u[k, b]) = ((u[k, a] * g[0]) + (u[k, b] * g[2]), (u[k, a] * g[1]) + (u[k, b] * g[3]));
            }
        }

        return Network.FromMatrix(u, InputsAre.Rows);
    }

    /// <summary>The recipe with a mode taken out, or null if its start has no such size.</summary>
    public Recipe? Without(int mode)
    {
        int Moved(int other) => other > mode ? other - 1 : other;
        return Modes == 1 || (Start == Start.Sylvester && Modes > 2)
            ? null
            : new(
                Modes - 1,
                Start,
                Seed,
                [
                    .. Gates
                        .Where(gate => gate.First != mode && gate.Second != mode)
                        .Select(gate => gate with { First = Moved(gate.First), Second = Moved(gate.Second) }),
                ]
            );
    }

    public override string ToString() =>
        string.Join(
            ", then ",
            Gates
                .Select(gate => $"{gate.Name} on modes {gate.First} and {gate.Second}")
                .Prepend($"{Json.Name(Start)}:{Modes}{(Start == Start.Haar ? $":{Seed}" : "")}")
        );
}
