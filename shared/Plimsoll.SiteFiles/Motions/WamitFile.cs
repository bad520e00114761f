using System.Numerics;
using Plimsoll.Common;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Text;
using Plimsoll.Offshore.Motions;

namespace Plimsoll.SiteFiles.Motions;

/// <summary>
/// Reads WAMIT's .4 file. A row is the period, heading, mode, modulus, phase, real part and imaginary part.
/// </summary>
internal static class WamitFile
{
    private const int FieldsInRow = 7;
    private const int MostTitleLines = 5;

    // The polar and the rectangular form of a value must agree to this share of it.
    private const double Tolerance = 0.02;

    /// <summary>The lines of a file that has rows of numbers with no header; null for any other file.</summary>
    public static string[]? LinesOf(string path)
    {
        var bytes = FileBytes.Read(path, RaoSheet.MaxBytes);
        if (FileSignatures.IsZipWithEntries(bytes))
        {
            return null;
        }

        var lines = TextFile.Decode(path, bytes).Text.ReplaceLineEndings("\n").Split('\n');
        var first = lines.FirstOrDefault(line => !IsTitle(line)) ?? "";
        return Path.GetExtension(path) == ".4" || NumbersIn(first) is not null ? lines : null;
    }

    /// <param name="path">The file's name.</param>
    /// <param name="lines">Its lines.</param>
    /// <param name="toFrequency">Turns its first column into rad/s.</param>
    /// <param name="grid">Is given its values.</param>
    /// <exception cref="BadInputException">A row is damaged.</exception>
    public static void Read(string path, string[] lines, Func<double, double> toFrequency, HeadingGrid<Complex> grid)
    {
        var hasRows = false;
        foreach (var (index, line) in lines.Index())
        {
            var numbers = NumbersIn(line);
            var mayBeTitle = !hasRows && index < MostTitleLines;
            if (numbers is null && (string.IsNullOrWhiteSpace(line) || mayBeTitle))
            {
                continue;
            }

            BadInputException Fault(string cause) => new($"{path}:{index + 1}: {cause}");
            if (numbers is not [> 0 and var period, var heading, >= 1 and var mode, var size, var phase, _, _])
            {
                throw Fault("a row must be 7 numbers: period above 0, heading, mode, modulus, phase, real, imaginary.");
            }

            var value = new Complex(numbers[^2], numbers[^1]);
            var polar = Complex.FromPolarCoordinates(size, double.DegreesToRadians(phase));
            if ((value - polar).Magnitude > (Tolerance * size) + 1e-6)
            {
                throw Fault("the modulus and the phase in degrees do not agree with the real and imaginary parts.");
            }

            if (!double.IsInteger(mode) || !RaoSheet.IsFrequency(toFrequency(period)))
            {
                throw Fault("its mode must be a whole number, and its period that of a wave.");
            }

            hasRows = true;

            // Further modes are those of other bodies, or of the first one's bending.
            if (mode <= RaoTable.Modes)
            {
                grid.Add(heading, toFrequency(period), (int)mode - 1, value, index + 1);
            }
        }
    }

    private static bool IsTitle(string line) =>
        string.IsNullOrWhiteSpace(line) || line.Contains("WAMIT", StringComparison.OrdinalIgnoreCase);

    private static double[]? NumbersIn(string line)
    {
        Span<Range> fields = stackalloc Range[FieldsInRow + 1];
        var count = line.AsSpan().SplitAny(fields, " \t,", StringSplitOptions.RemoveEmptyEntries);
        var numbers = new double[count];
        for (var field = 0; field < count; field++)
        {
            numbers[field] = Fields.NumberOrNaN(line.AsSpan(fields[field]));
        }

        return count == FieldsInRow && Array.TrueForAll(numbers, number => Math.Abs(number) < 1e100) ? numbers : null;
    }
}
