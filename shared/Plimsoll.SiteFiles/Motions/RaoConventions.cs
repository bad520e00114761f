using System.Numerics;
using Plimsoll.Offshore.Motions;

namespace Plimsoll.SiteFiles.Motions;

/// <summary>How a file of the six motions is to be understood.</summary>
/// <param name="PhasesLag">Whether a motion is Re(X exp(-iωt)), and not Re(X exp(+iωt)).</param>
/// <param name="RadiansPerUnit">What turns its rotations into radians for each metre of amplitude.</param>
/// <param name="CountsFromBow">Whether its headings are where the waves come from, so that 0 is a head sea.</param>
internal sealed record RaoConventions(bool PhasesLag, double RadiansPerUnit, bool CountsFromBow)
{
    /// <summary>A file's values, as <see cref="RaoTable"/> takes them.</summary>
    public RaoTable ToTable(HeadingGrid<Complex> grid)
    {
        grid.Check();
        var frequencies = Array.FindAll(grid.Frequencies, frequency => frequency > 0);
        var values = new Complex[grid.Headings.Length, frequencies.Length, RaoTable.Modes];
        foreach (var (row, heading) in grid.Headings.Index())
        {
            foreach (var (column, frequency) in frequencies.Index())
            {
                foreach (var mode in grid.Modes)
                {
                    var value = grid.At(heading, frequency, mode) * (mode >= (int)MotionMode.Roll ? RadiansPerUnit : 1);
                    values[row, column, mode] = PhasesLag ? Complex.Conjugate(value) : value;
                }
            }
        }

        return new RaoTable(frequencies, grid.Headings, values);
    }
}
