using Plimsoll.Domain.Motions;
using Plimsoll.Offshore.Motions;

namespace Plimsoll.SiteFiles.Motions;

/// <summary>What a 'vessel' block says.</summary>
/// <param name="Heading">Null if none is given, so that each motion is taken from its worst side.</param>
/// <param name="CountsFromBow">Whether the headings of its tables are where the waves come from.</param>
/// <param name="Depth">The depth of the water in m; infinite if none is given.</param>
internal sealed record Vessel(VesselHeading? Heading, bool CountsFromBow, double Depth)
{
    public static Vessel Unstated { get; } = new(Heading: null, CountsFromBow: false, double.PositiveInfinity);

    /// <summary>Whether it names a file of the six motions, even a faulty one.</summary>
    public bool NamesRaos { get; init; }

    public RaoTable? Raos { get; init; }

    /// <summary>The modes that the file has.</summary>
    public int[] Modes { get; init; } = [];
}
