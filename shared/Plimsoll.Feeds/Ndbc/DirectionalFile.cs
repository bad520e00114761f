using System.Text.RegularExpressions;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Feeds.Ndbc;

/// <summary>
/// One of NDBC's four files of the directions in each band, which are joined to the densities by time.
/// </summary>
/// <param name="Part">What it holds.</param>
/// <param name="Product">
/// NDBC's name for it, which is the folder of its archives and the ending of its live file.
/// </param>
/// <param name="Letter">What follows the station in the name of a yearly file.</param>
/// <param name="FirstHeading">The first heading after the time in its live file.</param>
internal sealed partial record DirectionalFile(SpectrumPart Part, string Product, char Letter, string FirstHeading)
{
    private const double Missing = 999;

    public static DirectionalFile[] All { get; } =
    [
        new(SpectrumPart.Alpha1, "swdir", 'd', "ALPHA1_1"),
        new(SpectrumPart.Alpha2, "swdir2", 'i', "ALPHA2_1"),
        new(SpectrumPart.R1, "swr1", 'j', "R1_1"),
        new(SpectrumPart.R2, "swr2", 'k', "R2_1"),
    ];

    /// <summary>The name of its format, as 'inspect' prints it.</summary>
    public string Format => $"ndbc-{Product}";

    private bool HoldsAngles => Part is SpectrumPart.Alpha1 or SpectrumPart.Alpha2;

    /// <summary>
    /// What an archive holds, by its name or its folder's; null if they do not say. Nothing in the files tells the two
    /// angles apart, nor the two lengths.
    /// </summary>
    public static DirectionalFile? ByName(string path)
    {
        if (YearlyName().Match(path) is { Success: true } yearly)
        {
            return Array.Find(All, file => file.Letter == char.ToLowerInvariant(yearly.Groups[1].Value[0]));
        }

        var product = ProductName().Match(path).Value;
        return Array.Find(All, file => file.Product.Equals(product, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>A row as a part of a spectrum.</summary>
    /// <param name="hertz">The bands.</param>
    /// <param name="written">The row's value in each.</param>
    /// <param name="isInHundredths">Whether lengths are written times 100, as in the archives.</param>
    public MeasuredSpectrum? ToSpectrum(ReadOnlySpan<double> hertz, double[] written, bool isInHundredths)
    {
        var scale = !HoldsAngles && isInHundredths ? 0.01 : 1;
        var most = HoldsAngles ? 360 : 1;
        double ValueOf(double number) =>
            number != Missing && number >= 0 && scale * number <= most ? scale * number : double.NaN;
        return MeasuredSpectrum.Of(hertz, Part, Array.ConvertAll(written, ValueOf));
    }

    // A station, a letter and a year, as in 41010d2019.txt.gz. Some years have a second file, marked with a b.
    [GeneratedRegex(@"(?<![a-z0-9])[a-z0-9]{5}([wdijk])b?[0-9]{4}[^/\\]*$", RegexOptions.IgnoreCase)]
    private static partial Regex YearlyName();

    [GeneratedRegex(@"sw(den|dir2?|r[12])(?![a-z0-9])", RegexOptions.IgnoreCase | RegexOptions.RightToLeft)]
    private static partial Regex ProductName();
}
