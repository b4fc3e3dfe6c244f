using Bosonic.Exact;
using Bosonic.Verify;
using Xunit;

namespace GuardedLibrary;

public class OpticsTests
{
    [Fact]
    public void OneAmplitudeIsRight()
    {
        Network network = Network.Haar(modes: 3, seed: 7);
        Complex actual = Optics.Amplitude(network.ToComplex(InputsAre.Rows), [4, 3, 2], [1, 5, 3]);
        BosonicAssert.Amplitude(network, [4, 3, 2], [1, 5, 3], actual);
    }

    [Fact]
    public void EveryLawHolds() => BosonicAssert.ObeysLaws(Optics.Amplitude, InputsAre.Rows);
}
