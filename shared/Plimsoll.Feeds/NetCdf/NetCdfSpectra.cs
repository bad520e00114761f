using Plimsoll.Common;
using Plimsoll.Feeds.Tables;

namespace Plimsoll.Feeds.NetCdf;

/// <summary>Reduces the wave spectra of NDBC's and WAVEWATCH III's NetCDF to heights, periods and directions.</summary>
internal static class NetCdfSpectra
{
    private const int ValuesAtOnce = 1 << 20;

    // The spellings of m²/Hz, with nothing but their letters and digits.
    private static readonly string[] DensityUnits = ["m2s", "m2hz", "m2hz1", "metermeterhz", "meter2second", "mmhz"];

    public static bool IsSpectrum(NetCdfFile file, NetCdfVariable variable) =>
        variable.Dimensions.Any(each => file.AxisOf(each) == Axis.Frequency && each.Length > 1)
        && (
            variable.Name is "efth" or "ef" or "spectral_wave_density"
            || variable.Text("standard_name").EndsWith("variance_spectral_density", StringComparison.Ordinal)
        );

    /// <exception cref="BadInputException">The spectra are in a unit or an order that is not known.</exception>
    public static List<NetCdfColumn> Read(
        NetCdfFile file,
        NetCdfValues values,
        NetCdfVariable variable,
        NetCdfDimension time,
        Dictionary<string, IndexRange> place
    )
    {
        var open = variable.OpenDimensions([time.Name, .. place.Keys]);
        var spectrum = Describe(file, values, variable, open);
        var isTimeSlowest = variable.OpenDimensions(place.Keys)[0].Name == time.Name || time.Length == 1;
        if (spectrum is null || !isTimeSlowest)
        {
            throw new BadInputException(
                $"{values.FileName}: its spectra are not over time, frequency in Hz and perhaps direction, in m2/Hz."
            );
        }

        var size = (int)Math.Min(int.MaxValue, open.Aggregate(1.0, (product, each) => product * each.Length));
        var timesAtOnce = Math.Max(1, ValuesAtOnce / size);
        var rows = new List<double[]>();
        for (var start = 0L; start < time.Length; start += timesAtOnce)
        {
            var ranges = new Dictionary<string, IndexRange>(place) { [time.Name] = new(start, timesAtOnce) };
            var densities = values.Read(variable, ranges).Chunk(size).ToList();
            var reduced = densities.ConvertAll(ofTime => spectrum.Reduce(ofTime));

            // NDBC gives the mean direction of each band, and calls that of the highest band the waves'.
            if (file.Find("mean_wave_dir") is { } ofBands && ofBands.Dimensions.SequenceEqual(variable.Dimensions))
            {
                foreach (var (row, directions) in values.Read(ofBands, ranges).Chunk(size).Index())
                {
                    var peak = Array.IndexOf(densities[row], densities[row].Max());
                    reduced[row][^1] = double.IsNaN(reduced[row][0]) ? double.NaN : directions[peak];
                }
            }

            rows.AddRange(reduced);
        }

        return
        [
            .. WaveSpectrum.Headings.Select(
                (text, column) => new NetCdfColumn(Heading.Parse(text), [.. rows.Select(row => row[column])])
            ),
        ];
    }

    private static WaveSpectrum? Describe(
        NetCdfFile file,
        NetCdfValues values,
        NetCdfVariable variable,
        NetCdfDimension[] open
    )
    {
        NetCdfVariable? CoordinateOf(Axis axis) =>
            open.Where(each => file.AxisOf(each) == axis)
                .Select(each => file.Find(each.Name))
                .FirstOrDefault(each => each?.Dimensions.Length == 1);

        var frequency = CoordinateOf(Axis.Frequency);
        var direction = CoordinateOf(Axis.Direction);
        var unit = string.Concat(Heading.SplitWords(variable.Text("units")));
        var perAngle = DensityUnits
            .Where(unit.StartsWith)
            .Select(known => unit[known.Length..].TrimEnd('1'))
            .FirstOrDefault();
        var isPerAngle = perAngle is "rad" or "deg" or "degree";
        var isKnown = direction is null ? perAngle == "" : isPerAngle;
        var isInHertz = frequency?.Text("units") is "Hz" or "hertz" or "s-1" or "1/s";
        var coordinates = new[] { frequency, direction }
            .OfType<NetCdfVariable>()
            .Select(each => each.Dimensions[0])
            .ToList();
        if (!isKnown || !isInHertz || open.Length != coordinates.Count || open.Except(coordinates).Any())
        {
            return null;
        }

        // Without a standard name it is not known whether the waves come from these directions.
        var turn = direction?.Text("standard_name") switch
        {
            "sea_surface_wave_to_direction" => 180,
            "sea_surface_wave_from_direction" => 0,
            _ => double.NaN,
        };
        var directions = direction is null ? [] : Array.ConvertAll(values.Read(direction), angle => angle + turn);
        return new WaveSpectrum(values.Read(frequency!), directions)
        {
            IsFrequencyFastest = file.AxisOf(open[^1]) == Axis.Frequency,
            FullTurn = perAngle == "rad" ? 2 * Math.PI : 360,
        };
    }
}
