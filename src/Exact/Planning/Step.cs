namespace Bosonic.Exact;

/// <summary>
/// One attempt at one problem, as data. It holds all that its route needs to make the same tasks on any machine and under
/// any cost model, so a job can store it.
/// </summary>
/// <param name="Method">The formula.</param>
/// <param name="Variant">Which form of it, in the route's own words, such as <c>transposed ryser</c>.</param>
/// <param name="Settings">The route's own numbers, such as its precision and how many slices it cuts.</param>
/// <param name="Tasks">About how many tasks there are.</param>
/// <param name="Cost">The prediction.</param>
internal sealed record Step(Method Method, string Variant, long[] Settings, double Tasks, Cost Cost)
{
    /// <summary>The name of the route. The planner fills in this and the rest.</summary>
    public string Route { get; init; } = "";

    /// <summary>The <see cref="Goal.Working"/> precision that it was planned for.</summary>
    public int Working { get; init; }

    /// <summary>Its place among the attempts at its problem, from 0.</summary>
    public int Attempt { get; init; }

    /// <summary>The seconds that a closed form is weighed against, if more than the step's own cost.</summary>
    public double Yardstick { get; init; }

    /// <summary>Set if the time limit ruled out the step that would have been taken.</summary>
    public Reason? Hurry { get; init; }
}

/// <summary>What a step is planned for.</summary>
/// <param name="Bits">The relative accuracy wanted.</param>
/// <param name="Working">The radius to aim at, in bits below the largest that the value could be.</param>
/// <param name="Options">The caller's options. A plan may depend on their method, arithmetic and digits only.</param>
internal sealed record Goal(int Bits, int Working, EvaluationOptions Options)
{
    /// <summary>The earlier attempts, which all fell short.</summary>
    public IReadOnlyList<Step> Tried { get; init; } = [];

    /// <summary>The values that they gave; empty before the first.</summary>
    public IReadOnlyList<Coefficient> Best { get; init; } = [];

    /// <summary>Which of those still fall short; null before the first attempt, when all do.</summary>
    public IReadOnlyList<int>? Open { get; init; }

    /// <summary>Spare guard bits are nearly free elsewhere, but in floating point they would cost the route itself.</summary>
    public int FloatingBits => Bits - Digits.SpareGuardBits;

    public bool Allows(Method method) => Options.Method == Method.Auto || Options.Method == method;
}
