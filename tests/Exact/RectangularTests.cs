using static Bosonic.Exact.Tests.Support;

namespace Bosonic.Exact.Tests;

public class RectangularTests
{
    [Seeded(20)]
    public void ARectangularNetworkIsACornerOfASquareOne(Seed seed)
    {
        Random random = seed.Start();
        (int inputs, int outputs) = (random.Next(1, 5), random.Next(1, 5));
        Scalar[,] square = RandomMatrix(random, 4, 4, Fields[1]);
        Network whole = Network.FromMatrix(square, InputsAre.Rows),
            corner = Network.FromRectangular(Grid.Create(outputs, inputs, (l, k) => square[k, l]), InputsAre.Columns);
        Assert.Equal((inputs, outputs, outputs), (corner.Inputs, corner.Outputs, corner.Transposed.Inputs));
        Assert.Equal(whole.ToComplex(InputsAre.Rows)[inputs - 1, 0], corner.ToComplex(InputsAre.Columns)[0, inputs - 1]);

        int[] input = random.Occupations(inputs, 3);
        static int[] Padded(IReadOnlyList<int> counts) => [.. counts, .. new int[4 - counts.Count]];
        DistributionRow[] rows = [.. Distribution.OfBosons(corner, input).Rows()];
        Assert.Equal(Counting.Binomial(outputs + 2, 3), rows.Length);
        foreach (DistributionRow row in rows)
        {
            CertifiedValue expected = Amplitudes.Compute(whole, Padded(input), Padded(row.Output), new() { Digits = 60 });
            AssertHolds(row.Amplitude, expected.Enclosure);
            AssertHolds(Amplitudes.Compute(corner, input, row.Output).Enclosure, expected.Enclosure);
        }
    }

    [Fact]
    public void AStateOfTheWrongSideIsRefused()
    {
        Network network = Network.FromRectangular(Matrix("1 0 0", "0 1 0"), InputsAre.Rows);
        Assert.Contains(
            "2 inputs and 3 outputs",
            Assert.Throws<InvalidInputException>(() => Amplitudes.Compute(network, [1, 1], [1, 1])).Message
        );
    }
}
