using Plimsoll.Offshore;

namespace Plimsoll.UnitTests.Structures;

/// <summary>The three bodies of Lim (2019).</summary>
public class OscillatorTests
{
    [Theory]
    [InlineData(1e8, 2.8e5, 0.1, 0.052915)]
    [InlineData(70.36, 10, 0.01, 0.376996)]
    [InlineData(17.59, 10, 0.01, 0.753993)]
    public void Natural_frequencies(double mass, double stiffness, double damping, double frequency) =>
        Assert.Equal(frequency, new Oscillator(mass, stiffness, damping).Frequency, 1e-6);
}
