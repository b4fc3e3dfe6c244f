#nullable enable
namespace Bosonic.Exact.Tests;

/// <summary>The route that docs/code.md shows how to add.</summary>
public class RouteTests
{
    [Theory]
    [InlineData("cos(1)", true)]
    [InlineData("cos(1) 2", false)]
    public void ANewRouteIsTakenWhereItAppliesAndIsCheapest(string row, bool applies)
    {
        Scalar[,] matrix = Support.Matrix(row);
        int[] columns = matrix.Length == 1 ? [300] : [200, 100];
        Block block = Block.Split((k, l) => matrix[k, l].Formula, new([300], columns))![0];
        Solution With(params Route[] more) => new Solver(new Extended(new(block, 200), more), new()).Solve(Workers.Serial);
        (Solution extended, Solution plain) = (With(new PowerRoute(block)), With());
        Assert.Equal(applies, extended.Steps.Single().Route == "power");
        Assert.False(extended.Values![0].Enclose(200).Subtract(plain.Values![0].Enclose(200), 300).ExcludesZero);
    }

    private sealed class Extended(BlockProblem problem, Route[] more) : Problem(problem.Bits)
    {
        public override IReadOnlyList<Route> Routes { get; } = [.. problem.Routes, .. more];

        public override int FirstBits => problem.FirstBits;

        public override bool IsReal => problem.IsReal;

        public override string? WhyNotExact => problem.WhyNotExact;
    }
}

// With one row and one column, c is the entry to the N.
internal sealed class PowerRoute(Block block) : Route
{
    public override string Name => "power";

    public override RouteKind Kind => RouteKind.Ball;

    // Null if it does not apply. The settings, here a precision, are all that fixes the tasks.
    public override Step? Plan(Goal goal) =>
        block.Entries.Length == 1 ? new(Method.Table, "plain", [goal.Working + 32], Tasks: 1, new(Serial: 1e-6)) : null;

    public override Round<Coefficient?[]> Prepare(Step step, Workers workers)
    {
        int bits = (int)step.Settings[0];
        Ball[] Task(int index, WorkMeter meter) => [block.Enclose(bits)[0, 0].Pow(block.Margins.Total, bits)];
        Coefficient?[] Combine(Ball[][] results, Workers _) => [new EnclosedCoefficient(step.Method, results[0][0])];
        return Round.Of(() => "one power", tasks: 1, work: 1, TaskResults.Balls, Task, Combine);
    }
}
