namespace Plimsoll.Offshore.Spectra;

/// <summary>Linear interpolation along a rising axis. Beyond its ends the last value holds.</summary>
internal static class Axis
{
    /// <summary>The node below a place, which is never the last, and the share of the way to the next.</summary>
    public static (int Node, double Share) Locate(double[] axis, double place)
    {
        var found = Array.BinarySearch(axis, place);
        var node = Math.Clamp(found >= 0 ? found : ~found - 1, 0, axis.Length - 2);
        return (node, Math.Clamp((place - axis[node]) / (axis[node + 1] - axis[node]), 0, 1));
    }

    public static double Read(double[] axis, double[] values, double place)
    {
        var (node, share) = Locate(axis, place);
        return double.Lerp(values[node], values[node + 1], share);
    }
}
