using Plimsoll.Statistics.Copulas;

namespace Plimsoll.Statistics.Vines;

/// <summary>One pair copula of a vine, with the columns that it joins and those that it is conditioned on.</summary>
internal sealed record VineEdge(int First, int Second, int[] Given, PairCopula Copula)
{
    /// <summary>Such as "hs with tp given wind_speed".</summary>
    public string Label(string[] names)
    {
        var pair = $"{names[First]} with {names[Second]}";
        if (Given.Length == 0)
        {
            return pair;
        }

        return $"{pair} given {string.Join(", ", Given.Select(column => names[column]))}";
    }
}
