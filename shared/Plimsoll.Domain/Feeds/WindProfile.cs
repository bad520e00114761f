namespace Plimsoll.Domain.Feeds;

/// <summary>How the wind grows with height over the open sea (Hsu, Meindl and Gilhousen 1994).</summary>
internal static class WindProfile
{
    /// <summary>The height in metres at which wind speeds are quoted.</summary>
    public const double StandardHeight = 10;

    private const double ShearExponent = 0.11;

    // A converted speed is kept to a millimetre a second.
    private const int Decimals = 3;

    /// <summary>The speed at one height, from that at another.</summary>
    public static double Convert(double speed, double fromHeight, double toHeight = StandardHeight) =>
        fromHeight == toHeight ? speed : Math.Round(speed * Math.Pow(toHeight / fromHeight, ShearExponent), Decimals);
}
