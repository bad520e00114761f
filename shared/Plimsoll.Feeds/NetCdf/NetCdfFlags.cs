using Plimsoll.Feeds.Tables;

namespace Plimsoll.Feeds.NetCdf;

/// <summary>
/// Turns a variable's quality flags into columns of QARTOD's flags, whatever numbers its provider uses.
/// </summary>
internal static class NetCdfFlags
{
    private const double Pass = 1;
    private const double ProbablyBad = 3;
    private const double Fail = 4;

    /// <summary>Whether a variable holds flags, and so is no measurement whatever it is called.</summary>
    public static bool IsFlags(NetCdfVariable variable) =>
        variable.Text("flag_meanings").Length > 0
        || Heading
            .SplitWords(variable.Name)
            .Any(word => word is "qc" or "quality" || word.EndsWith("flag", StringComparison.Ordinal))
        || variable.Name.EndsWith("FlagPrimary", StringComparison.Ordinal);

    /// <param name="file">The file.</param>
    /// <param name="variable">The variable that is judged.</param>
    /// <param name="timeDimension">The dimension that it is read along.</param>
    /// <param name="read">Reads a variable of flags where that one is read.</param>
    public static IEnumerable<NetCdfColumn> Read(
        NetCdfFile file,
        NetCdfVariable variable,
        string timeDimension,
        Func<NetCdfVariable, double[]> read
    )
    {
        // Copernicus has flags beside each variable and CDIP for each clock, which older files do not list.
        string[] names =
        [
            .. variable.Text("ancillary_variables").Split(' ', ','),
            $"{variable.Name}_QC",
            $"{variable.Name}_qc",
            $"{variable.Name}_qc_agg",
            $"{variable.Name}_quality_control",
            $"{timeDimension.Replace("Time", "")}FlagPrimary",
            variable.Name.StartsWith("wave", StringComparison.Ordinal) ? "waveFlagPrimary" : "",
        ];
        var candidates = names.Distinct().Select(file.Find).OfType<NetCdfVariable>();
        bool IsOwnFlags(NetCdfVariable other) =>
            other != variable && IsFlags(other) && other.HasDimension(timeDimension);

        foreach (var flags in candidates.Where(IsOwnFlags))
        {
            var rejects = Rejects(flags);
            var heading = Heading.Parse($"{variable.Name}_qc_agg") with { Text = flags.Name };
            yield return new NetCdfColumn(heading, Array.ConvertAll(read(flags), flag => rejects(flag) ? Fail : Pass));
        }
    }

    private static Func<double, bool> Rejects(NetCdfVariable flags)
    {
        var meanings = flags.Text("flag_meanings").Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        double[] BadAmong(double[] numbers) =>
            [.. numbers.Zip(meanings).Where(flag => FlagColumns.SaysBad(flag.Second)).Select(flag => flag.First)];

        var numbers = flags.Numbers("flag_values");
        if (numbers.Length > 0 && numbers.Length == meanings.Length)
        {
            var bad = BadAmong(numbers);
            return bad.Contains;
        }

        if (flags.Numbers("flag_masks") is { Length: > 0 } masks)
        {
            var badBits = BadAmong(masks).Aggregate(0L, (bits, mask) => bits | (long)mask);
            return flag => double.IsFinite(flag) && ((long)flag & badBits) != 0;
        }

        // Copernicus marks bad values 3 and 4. To the others a 3 is only suspect.
        var leastBad = flags.Name.EndsWith("_QC", StringComparison.Ordinal) ? ProbablyBad : Fail;
        return flag => flag >= leastBad && flag <= Fail;
    }
}
