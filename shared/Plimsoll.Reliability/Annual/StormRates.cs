namespace Plimsoll.Reliability.Annual;

/// <summary>
/// How many times a year each of a run of storms comes, in each of some equally likely climates. Storms arrive
/// independently.
/// </summary>
/// <param name="First">The number of the run's first storm.</param>
/// <param name="ByStorm">For each storm of the run, its rate in each climate.</param>
internal sealed record StormRates(int First, double[][] ByStorm)
{
    public int Count => ByStorm.Length;

    public int Climates => ByStorm[0].Length;

    /// <summary>The rate of each storm, on average over the climates.</summary>
    public double[] Means { get; } = Array.ConvertAll(ByStorm, rates => rates.Average());

    /// <summary>One climate, with the mean rates.</summary>
    public StormRates Averaged() => new(First, Array.ConvertAll(Means, mean => new[] { mean }));
}
