namespace Plimsoll.Reliability.Methods;

internal static class SurrogateMargins
{
    /// <summary>
    /// Margins that a surrogate can be fitted to. An infinite one is cut to the largest finite size, and one outside a
    /// formula's domain becomes a failure of that size.
    /// </summary>
    public static double[] MakeFinite(double[] margins)
    {
        var size = margins.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty(1).Max();
        return Array.ConvertAll(margins, margin => double.IsNaN(margin) ? -size : Math.Clamp(margin, -size, size));
    }
}
