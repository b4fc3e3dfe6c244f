namespace Bosonic.Exact;

/// <summary>What an <see cref="Experiment"/> must obey, whatever the order in which its parts were set.</summary>
internal static class ExperimentRules
{
    // A number that is not exact is refused if it is proved to be out of range at this accuracy.
    private const int Bits = 256;

    public static void Check(Experiment experiment)
    {
        Network network = experiment.Network;
        CheckChances("transmission", experiment.Transmission, network.Inputs, "input");
        CheckChances("efficiency", experiment.Efficiency, network.Outputs, "output");
        if (experiment.Visibility is { } visibility)
        {
            CheckChance("visibility", visibility);
            Require(experiment.Overlap is null, "a visibility and a matrix of overlaps both describe the source; give only one");
        }

        Require(Enum.IsDefined(experiment.Detectors), "unknown detectors");
        CheckHeralds(experiment);
        CheckBins(experiment);
    }

    public static void CheckOutputMode(Experiment experiment, int mode) =>
        Require(
            mode >= 0 && mode < experiment.Network.Outputs,
            $"there is no output mode {mode}: they are numbered 0 to {experiment.Network.Outputs - 1}"
        );

    public static InvalidInputException WrongLength(Experiment experiment, string name, int length) =>
        new(
            $"the network has {experiment.Network.Size}"
                + (experiment.Heralds.Count > 0 ? $", less {experiment.Heralds.Count} that are heralded and left out" : "")
                + $", but the {name} has {length}"
        );

    private static void CheckChances(string name, IReadOnlyList<Scalar>? chances, int modes, string side)
    {
        Require(
            chances is null || chances.Count == 1 || chances.Count == modes,
            $"the {name} must be one number, or one for each of the network's {modes} {side} modes, not {chances?.Count}"
        );
        foreach (Scalar chance in chances ?? [])
        {
            CheckChance(name, chance);
        }
    }

    private static void CheckChance(string name, Scalar chance)
    {
        static bool IsNegative(Scalar value) => value.Formula.Enclose(Bits) is { ExcludesZero: true, Re.Sign: < 0 };
        if (!chance.Formula.IsReal || IsNegative(chance) || IsNegative(1 - chance))
        {
            throw new InvalidInputException(
                $"the {name} must be a real number from 0 to 1, not "
                    + DecimalText.Shorten(chance.Enclose(30).ToDecimal(30).Centre)
            );
        }
    }

    private static void CheckHeralds(Experiment experiment)
    {
        int modes = Math.Min(experiment.Network.Inputs, experiment.Network.Outputs);
        foreach ((int mode, int count) in experiment.Heralds)
        {
            Require(
                mode >= 0 && mode < modes,
                $"mode {mode} cannot be heralded: only 0 to {modes - 1} are both inputs and outputs"
            );
            Require(count >= 0, $"the herald of mode {mode} cannot be negative");
            Require(
                count <= 1 || experiment.Detectors == Detectors.Counting,
                $"a click detector cannot herald the {count} bosons of mode {mode}"
            );
        }

        Require(experiment.Heralds.Count < modes, "the heralds must leave an input mode and an output mode");
    }

    private static void CheckBins(Experiment experiment)
    {
        Require(experiment.Bins is not { Count: 0 }, "at least one mode must be observed");
        HashSet<int> seen = [];
        foreach (IReadOnlyList<int> bin in experiment.Bins ?? [])
        {
            Require(bin.Count > 0, "a bin has no mode");
            foreach (int mode in bin)
            {
                CheckOutputMode(experiment, mode);
                Require(seen.Add(mode), $"mode {mode} is listed twice among those observed");
                Require(!experiment.Heralds.ContainsKey(mode), $"mode {mode} is heralded, so outputs cannot list it too");
            }
        }
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidInputException(otherwise);
        }
    }
}
