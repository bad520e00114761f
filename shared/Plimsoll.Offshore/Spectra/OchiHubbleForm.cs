using MathNet.Numerics;

namespace Plimsoll.Offshore.Spectra;

/// <summary>One part of the spectrum of Ochi and Hubble (1976). <see cref="SwellForm"/> adds a second.</summary>
internal sealed record OchiHubbleForm : SpectralForm
{
    public const double LeastShape = 0.6;
    public const double MostShape = 20;

    /// <param name="shape">q, from 0.6 to 20. A wind sea has about 1, and a swell 3 or more.</param>
    public OchiHubbleForm(double shape)
    {
        Require.That(shape is >= LeastShape and <= MostShape, nameof(shape), "from 0.6 to 20");
        Shape = shape;
    }

    public double Shape { get; }

    // (Hs² / 4) (c^q / Γ(q)) ω^-(4q + 1) exp(-c / ω⁴), in logarithms so that nothing overflows.
    private protected override Func<double, double> Create(double hs, double tp)
    {
        var c = (Shape + 0.25) * Math.Pow(Math.Tau / tp, 4);
        var logScale = Math.Log(hs * hs / 4) + (Shape * Math.Log(c)) - SpecialFunctions.GammaLn(Shape);
        return Density;

        double Density(double frequency)
        {
            var square = frequency * frequency;
            var logDensity = logScale - (((4 * Shape) + 1) * Math.Log(frequency)) - (c / (square * square));
            return frequency == 0 ? 0 : Math.Exp(logDensity);
        }
    }
}
