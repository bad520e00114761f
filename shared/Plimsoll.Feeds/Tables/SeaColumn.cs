using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Feeds.Tables;

/// <summary>A column of numbers, and their conversion into a variable's unit.</summary>
internal readonly record struct NumberSource(int Index, Conversion Conversion);

/// <summary>How a variable is read from a table: from one column, or from an eastward and a northward one.</summary>
/// <param name="Variable">What is read.</param>
/// <param name="Source">Its column, or that of the eastward component.</param>
/// <param name="Unit">The unit that it is read in.</param>
internal sealed record SeaColumn(SeaVariable Variable, NumberSource Source, string Unit)
{
    private const int Decimals = 9;
    private const double FullTurn = 360;

    public NumberSource? North { get; init; }

    /// <summary>How a direction is given; null if as the variable is.</summary>
    public DirectionConvention? Convention { get; init; }

    /// <summary>The height of a wind speed in metres, if it is stated.</summary>
    public double? Height { get; init; }

    /// <summary>Whether neither the file, nor its format, nor the user gives the unit.</summary>
    public bool IsUnitAssumed { get; init; }

    public bool Reads(int column) => Source.Index == column || North?.Index == column;

    /// <summary>The variable's value in its own unit and convention; NaN if the row has none.</summary>
    public double Read(TableRow row, NumberReader numbers)
    {
        if (North is not { } north)
        {
            var value = Read(Source, Variable, row, numbers);
            return Convention is { } convention && Variable.IsDirection() ? Turn(value, convention) : value;
        }

        var speedVariable = Variable == SeaVariable.CurrentDir ? SeaVariable.CurrentSpeed : SeaVariable.WindSpeed;
        var component = Variable.IsDirection() ? speedVariable : Variable;
        var eastward = Read(Source, component, row, numbers);
        var northward = Read(north, component, row, numbers);
        if (!Variable.IsDirection())
        {
            return Math.Round(double.Hypot(eastward, northward), Decimals);
        }

        var isCalm = eastward == 0 && northward == 0;
        var angle = double.RadiansToDegrees(Math.Atan2(northward, eastward));
        return isCalm ? double.NaN : Turn(angle, DirectionConvention.Cartesian);
    }

    // 99 marks a missing wave height, but is a measurement as a direction or in km/h.
    private double Read(NumberSource source, SeaVariable variable, TableRow row, NumberReader numbers)
    {
        var written = numbers.Read(row, source.Index);
        var value = source.Conversion.Apply(written);
        if (!MissingMarks.Contains(written))
        {
            return value;
        }

        // The range of gusts reaches just beyond 99 m/s, and a user's own variable has no range to go by.
        var isImpossibleGust = variable == SeaVariable.WindGust && value >= 99;
        var isMarkInOwnVariable = variable >= SeaVariable.Own1 && written is -999 or -9999;
        var isPossible = QualitySettings.Default.IsInRange(variable, North is null ? value : Math.Abs(value));
        return !isPossible || isImpossibleGust || isMarkInOwnVariable ? double.NaN : value;
    }

    // Waves and wind are named by where they come from, and currents by where they go.
    private double Turn(double angle, DirectionConvention convention)
    {
        var own = Variable == SeaVariable.CurrentDir ? DirectionConvention.Towards : DirectionConvention.From;

        // An impossible angle is left for quality control to find.
        if (convention == own || Math.Abs(angle) > FullTurn)
        {
            return angle;
        }

        var towards = convention switch
        {
            DirectionConvention.From => angle + 180,
            DirectionConvention.Cartesian => 90 - angle,
            _ => angle,
        };
        var turned = own == DirectionConvention.From ? towards + 180 : towards;
        return Math.Round((turned + FullTurn) % FullTurn, Decimals);
    }
}
