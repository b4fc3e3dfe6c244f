namespace Bosonic.Asymptotic.Tests;

public class SolverTests
{
    [Seeded(40)]
    public void AGenericNetworkHasTheBezoutNumberOfSaddlesEachWithItsMargins(Seed seed)
    {
        Random random = seed.Start();
        int modes = random.Next(2, 6);
        (Complex[,] u, int[] input, int[] output) = (
            Networks.Random(random, modes),
            random.Occupations(modes, 997),
            random.Occupations(modes, 997)
        );
        SaddleSet set = u.Solve(input, output);
        int rows = input.Count(count => count > 0),
            columns = output.Count(count => count > 0);
        Assert.Equal(MathNet.Numerics.SpecialFunctions.Binomial(rows + columns - 2, rows - 1), set.Saddles.Count);
        Assert.All(set.Paths, path => Assert.Equal(PathOutcome.Regular, path.Outcome));
        foreach (Saddle saddle in set.Saddles)
        {
            Complex Sum(Func<int, Complex> term) => Enumerable.Range(0, modes).Select(term).Aggregate(Complex.Add);
            Assert.All(Enumerable.Range(0, modes), mode =>
            {
                Assert.InRange((Sum(l => saddle.X[mode] * u[mode, l] * saddle.Y[l]) - (input[mode] / 997.0)).Magnitude, 0, 1e-9);
                Assert.InRange((Sum(k => saddle.X[k] * u[k, mode] * saddle.Y[mode]) - (output[mode] / 997.0)).Magnitude, 0, 1e-9);
            });
        }
    }

    [Theory]
    [InlineData(3, 6, 6)]
    [InlineData(5, 70, 20)]
    [InlineData(7, 924, 532)]
    public void TheSaddlesOfABellMultiportAreTheCyclicRoots(int modes, int all, int onTorus)
    {
        int[] ones = [.. Enumerable.Repeat(1, modes)];
        SaddleSet set = Networks.Fourier(modes).Solve(ones, ones);
        Assert.Equal((all, onTorus), (set.Saddles.Count, set.Saddles.Count(saddle => saddle.OnTorus)));
    }

    [Seeded(30)]
    public void TheClosedFormForTwoModesEqualsTheHomotopy(Seed seed)
    {
        Random random = seed.Start();
        ScalingEquations equations = new Transition(2, random.Filled(2, 101), random.Filled(2, 101)).Equations(
            Networks.Random(random, 2)
        );
        List<Root> tracked = new SaddleFinder(new(), null, default).TrackAll(equations, random).Roots;
        Assert.All(ClosedForms.Solutions(equations), z =>
            Assert.Single(tracked, root => root.Point.DistanceTo(new(equations, z)) < 1e-9)
        );
    }

    [Seeded(15)]
    public void StartingFromANeighbourOrAnotherSeedChangesNothing(Seed seed)
    {
        Random random = seed.Start();
        Complex[,] u = Networks.Random(random, 4);
        ScalingProblem problem = ScalingProblem.RowsAreInputs(u, [50, 60, 70, 90], [41, 59, 70, 100]);
        Estimate fresh = problem.Solve(new() { Seed = random.Next() }).Estimate(),
            reused = problem.Solve(near: u.Solve([50, 60, 70, 90], [40, 60, 70, 100])).Estimate();
        Assert.InRange((fresh.ToComplex() - reused.ToComplex()).Magnitude, 0, 1e-9 * fresh.Envelope.ToDouble());
    }

    [Fact]
    public void PathsLostToZeroMinorsAreCounted()
    {
        SaddleSet set = Networks.Named("networks/mesh4.txt").Solve([120, 100, 90, 110], [80, 130, 120, 90]);
        Assert.Equal(20, set.Paths.Count);
        Assert.Equal(20 - set.Saddles.Count, set.Paths.Count(path => path.Outcome == PathOutcome.AtInfinity));
        Assert.InRange(set.Saddles.Count, 1, 19);
    }

    [Fact]
    public void CurvesOfSaddlesAreRefused() =>
        Assert.Contains(
            "not isolated",
            Assert.Throws<NoEstimateException>(() => Networks.Fourier(4).Solve([20, 20, 20, 20], [20, 20, 20, 20])).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void ADoubleSaddleIsNotACurve() =>
        Assert.Equal(2, Assert.Single(Networks.BeamSplitter.Solve([10, 40], [5, 45]).Saddles).Multiplicity);

    [Fact]
    public void BadOccupationsAreRefused() => Assert.Throws<ArgumentException>(() => Networks.BeamSplitter.Solve([1, 1], [1, 2]));
}
