using Plimsoll.Domain.Details;

namespace Plimsoll.Risk.Details;

/// <summary>Finds a detail's first sum among those of its source.</summary>
internal readonly record struct LeadingSum(int Place, double Scale)
{
    public static LeadingSum Of(Detail detail, DetailSettings settings)
    {
        var (sum, scale) = detail.Sums.First();
        return new LeadingSum(detail.Source is null ? 0 : Array.IndexOf(settings.Sources[detail.Source], sum), scale);
    }

    public double In(double[] loads) => Scale * loads[Place];
}
