namespace Bosonic.Exact;

/// <summary>What a prediction needs to know about where the work will run.</summary>
internal readonly record struct Machine(int Threads, LaneWidth Width)
{
    /// <summary>The machine that routes are chosen for, whichever runs them.</summary>
    public static Machine Reference => new(1, LaneWidth.Bits512);
}

/// <summary>
/// Predicted seconds on <see cref="Machine.Reference"/>, by how each part scales to other machines. Routes are chosen by
/// <see cref="Reference"/> alone, so that a result does not depend on the machine or the number of threads.
/// </summary>
/// <param name="Serial">Work on one thread.</param>
/// <param name="Scalar">Work that threads share.</param>
/// <param name="Residues">Work in vectors of the processor's own width, as residues are, which threads share.</param>
/// <param name="Floating">Work in floating-point lanes, which threads share.</param>
/// <param name="Tasks">The most threads that can share it.</param>
/// <param name="Bytes">The memory that each thread needs.</param>
internal readonly record struct Cost(
    double Serial,
    double Scalar = 0,
    double Residues = 0,
    double Floating = 0,
    double Tasks = 1,
    double Bytes = 0
)
{
    public static Cost Impossible => new(double.PositiveInfinity);

    /// <summary>Work that is ruled out by the memory that it would need.</summary>
    public static Cost TooLarge(double bytes) => Impossible with { Bytes = bytes };

    public double Reference => Serial + Scalar + Residues + Floating;

    public Cost Plus(double serial) => this with { Serial = Serial + serial };

    /// <summary>A fraction of the shared work, with all of the serial.</summary>
    public Cost Share(double fraction) =>
        this with
        {
            Scalar = fraction * Scalar,
            Residues = fraction * Residues,
            Floating = fraction * Floating,
        };

    public double Seconds(Machine machine)
    {
        (double residues, double floating) = machine.Width switch
        {
            LaneWidth.Bits512 => (1.0, 1.0),
            LaneWidth.Bits256 => (1.7, 3),
            LaneWidth.Bits128 => (3.2, 5),
            _ => (16, 30),
        };
        return Serial + ((Scalar + (residues * Residues) + (floating * Floating)) / Math.Min(machine.Threads, Tasks));
    }
}
