using System.Numerics;
using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>The Student t copula with correlation ρ and ν degrees of freedom: equal dependence in both tails.</summary>
internal sealed class StudentCopula(double rho, double dof) : Copula
{
    // The degrees of freedom from which a fit starts.
    private const double StartingDof = 8;

    private readonly StudentTable marginal = StudentTable.For(dof);
    private readonly StudentTable conditional = StudentTable.For(dof + 1);

    public static FamilyDescriptor Descriptor { get; } =
        new()
        {
            Family = CopulaFamily.Student,
            Name = "student",
            VinecopulibName = "Student",
            Parameters = [CopulaParameter.Rho, new("dof", 2, 200)],
            Create = values => new StudentCopula(values[0], values[1]),
            IsFittedRotated = false,
            StartFromTau = tau => [tau.Correlation, StartingDof],
        };

    public override double H(double u, double v)
    {
        var y = marginal.Quantile(v);
        return conditional.Cdf((marginal.Quantile(u) - (rho * y)) / ConditionalScale(y));
    }

    public override double InverseH(double w, double v)
    {
        var y = marginal.Quantile(v);
        return marginal.Cdf((ConditionalScale(y) * conditional.Quantile(w)) + (rho * y));
    }

    /// <summary>The result has a derivative by ρ alone.</summary>
    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] parameters)
    {
        var x = u.StudentScores(dof);
        var y = v.StudentScores(dof);
        var correlation = parameters[0];
        var determinant = 1 - (correlation * correlation);
        var squareFactor = 1 / (dof * determinant);
        var crossFactor = -2 * correlation / (dof * determinant);
        var logNormaliser = Math.Log(2 * Math.PI) + (2 * StudentT.LogNormalisingConstant(dof));
        var constant = (-0.5 * Jet.Log(determinant)) - logNormaliser;
        var one = Vector<double>.One;
        var inverseDof = 1 / dof;
        var power = new Vector<double>((dof + 2) / 2);
        return AtRows;

        [MethodImpl(Hot)]
        Jet AtRows(int i)
        {
            var xx = x[i] * x[i];
            var yy = y[i] * y[i];
            var margins = (dof + 1) / 2 * VectorMath.Log((one + (xx * inverseDof)) * (one + (yy * inverseDof)));
            return constant
                + margins
                - (Jet.Log((squareFactor * (xx + yy)) + (crossFactor * (x[i] * y[i])) + one) * power);
        }
    }

    public override double Tau() => 2 / Math.PI * Math.Asin(rho);

    public override (double Lower, double Upper) Tails()
    {
        var both = 2 * conditional.Cdf(-Math.Sqrt((dof + 1) * (1 - rho) / (1 + rho)));
        return (both, both);
    }

    /// <summary>This family has dependence in all four corners. A quarter turn only changes the sign of ρ.</summary>
    public override (double Lower, double Upper) TailsAfterQuarterTurn() => new StudentCopula(-rho, dof).Tails();

    private double ConditionalScale(double y) => Math.Sqrt((dof + (y * y)) * (1 - (rho * rho)) / (dof + 1));
}
