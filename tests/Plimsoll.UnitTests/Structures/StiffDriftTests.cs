using Plimsoll.Offshore;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Structures;

public class StiffDriftTests
{
    [Fact]
    public void A_body_whose_resonance_no_waves_drive_follows_the_slow_force()
    {
        // The sea has a variance of 0.1 m². The force is T a², which is exponential with a mean of 2 T times that.
        var body = new Oscillator(Mass: 1, Stiffness: 100, Damping: 0.1);
        static double Spectrum(double frequency) => frequency is > 0.5 and < 0.6 ? 1 : 0;

        var response = SpectralResponse.SlowDrift(_ => 1000, body, Spectrum, (0.4, 0.8));

        Check.Near(2, response.Mean, 0.01);
        Check.Near(2, response.Deviation, 0.01);
        Assert.Equal(2, response.Skewness);
    }
}
