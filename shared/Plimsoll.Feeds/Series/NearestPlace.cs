using Plimsoll.Common;
using Plimsoll.Domain.Feeds;

namespace Plimsoll.Feeds.Series;

/// <summary>What is said of the place that is taken from a file of several, whether a grid or a table.</summary>
internal static class NearestPlace
{
    public const string Remedy = "Choose one with --position LATITUDE,LONGITUDE, or with 'position' in the site file.";

    /// <summary>A place further from the position than so many kilometres has another sea.</summary>
    public const double Reach = 100;

    /// <summary>The note that names the place.</summary>
    /// <exception cref="BadInputException">It is out of reach.</exception>
    public static string Note(string name, Position wanted, Position nearest)
    {
        var distance = wanted.KilometresTo(nearest);
        if (distance > Reach)
        {
            throw OutOfReach(name, wanted, nearest);
        }

        return $"{name}: it is read at {nearest}, the nearest place with data, {distance:F1} km from {wanted}.";
    }

    public static BadInputException OutOfReach(string name, Position wanted, Position nearest) =>
        new(
            $"{name}: its nearest place to {wanted} is {nearest}, {wanted.KilometresTo(nearest):F0} km away, and the "
                + $"limit is {Reach} km. Give the latitude first, and west and south as negative."
        );
}
