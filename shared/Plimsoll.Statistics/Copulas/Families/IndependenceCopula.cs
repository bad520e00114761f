using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

internal sealed class IndependenceCopula : Copula
{
    public static FamilyDescriptor Descriptor { get; } =
        new()
        {
            Family = CopulaFamily.Independence,
            Name = "independence",
            VinecopulibName = "Independence",
            Parameters = [],
            Create = _ => new IndependenceCopula(),
            IsFittedRotated = false,
        };

    public override double H(double u, double v) => u;

    public override double InverseH(double w, double v) => w;

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] parameters) => _ => 0;

    public override double Cdf(double u, double v) => u * v;

    public override double Tau() => 0;
}
