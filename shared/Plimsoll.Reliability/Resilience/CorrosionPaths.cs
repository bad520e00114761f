using System.Numerics.Tensors;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Resilience;

/// <summary>Draws one possible future of a corroding pipe after another, and finds when and how each fails.</summary>
internal sealed class CorrosionPaths
{
    private const int MonthsPerYear = 12;

    // No pressure is drawn more than about this many standard deviations above its mean.
    private const double MostPressureScore = 7;

    private readonly Corrosion model;
    private readonly int years;
    private readonly RandomStream random;
    private readonly NormalStream normals;
    private readonly double[][] pressureModes;
    private readonly GammaDistribution depthGrowth;
    private readonly GammaDistribution lengthGrowth;
    private readonly LognormalDistribution[] startDepths;
    private readonly LognormalDistribution[] startLengths;

    // A path's normal scores: the growths in depth, those in length, the pipe's properties, and each defect's start.
    private readonly double[] scores;
    private readonly double[] pipeValues;

    // The rest hold a value for each defect and year, at defect × years + year. Sizes are those at the year's end.
    private readonly double[] depthSteps;
    private readonly double[] lengthSteps;
    private readonly double[] depths;
    private readonly double[] lengths;

    public CorrosionPaths(Corrosion model, Defect[] defects, int years, RandomStream random)
    {
        this.model = model;
        this.years = years;
        this.random = random;
        pressureModes = model.PressureModes((MonthsPerYear * years) + 1);
        depthGrowth = Gamma(model.Depth);
        lengthGrowth = Gamma(model.Length);
        normals = new NormalStream(random);
        startDepths = Array.ConvertAll(defects, defect => Lognormal(defect.Depth, defect.DepthCov));
        startLengths = Array.ConvertAll(defects, defect => Lognormal(defect.Length, defect.LengthCov));

        var defectYears = defects.Length * years;
        scores = new double[(2 * defectYears) + model.Pipe.Length + (2 * defects.Length)];
        pipeValues = new double[model.Pipe.Length];
        depthSteps = new double[defectYears];
        lengthSteps = new double[defectYears];
        depths = new double[defectYears];
        lengths = new double[defectYears];
    }

    private int DefectCount => startDepths.Length;

    /// <summary>Draws a path, and returns its first failure, with the year from 0; null if it survives.</summary>
    public (int Year, PipeFailure Way)? Next()
    {
        normals.Fill(scores);
        var defectYears = depths.Length;
        DrawGrowth(scores.AsSpan(0, defectYears), scores.AsSpan(defectYears, defectYears));
        var pipe = DrawPipe(scores.AsSpan(2 * defectYears, pipeValues.Length));
        GrowDefects(scores.AsSpan((2 * defectYears) + pipeValues.Length));

        // Defects only grow, so a path whose last state withstands the highest pressure needs no pressures drawn.
        var highestPressure = PressureAt(MostPressureScore);
        return WorstFailure(pipe, years - 1, highestPressure) is null ? null : FirstFailure(pipe);
    }

    private static GammaDistribution Gamma(DefectGrowth growth) => new(growth.Mean, growth.Mean * growth.Cov);

    private static LognormalDistribution Lognormal(double mean, double cov) => new(mean, mean * cov);

    private void DrawGrowth(Span<double> depthScores, Span<double> lengthScores)
    {
        var correlation = model.Correlation;
        Simd.Affine(lengthScores, Math.Sqrt(1 - (correlation * correlation)), 0, lengthScores);
        Simd.AddScaled(lengthScores, correlation, depthScores);
        depthGrowth.At(depthScores, depthSteps);
        lengthGrowth.At(lengthScores, lengthSteps);
    }

    private PipeSection DrawPipe(ReadOnlySpan<double> pipeScores)
    {
        for (var i = 0; i < pipeValues.Length; i++)
        {
            pipeValues[i] = model.Pipe[i].At(pipeScores[i]);
        }

        return PipeSection.FromValues(pipeValues);
    }

    private void GrowDefects(ReadOnlySpan<double> startScores)
    {
        for (var defect = 0; defect < DefectCount; defect++)
        {
            var depth = startDepths[defect].At(startScores[2 * defect]);
            var length = startLengths[defect].At(startScores[(2 * defect) + 1]);
            var firstYear = defect * years;
            for (var year = 0; year < years; year++)
            {
                var step = model.Persistent ? firstYear : firstYear + year;
                depth += depthSteps[step];
                length += lengthSteps[step];
                depths[firstYear + year] = depth;
                lengths[firstYear + year] = length;
            }
        }
    }

    // The state at a year's end meets that year's highest monthly pressure.
    private (int Year, PipeFailure Way)? FirstFailure(PipeSection pipe)
    {
        var monthlyScores = new double[pressureModes[0].Length];
        foreach (var mode in pressureModes)
        {
            Simd.AddScaled(monthlyScores, random.Normal(), mode);
        }

        for (var year = 0; year < years; year++)
        {
            var highestScore = TensorPrimitives.Max(monthlyScores.AsSpan((MonthsPerYear * year) + 1, MonthsPerYear));
            if (WorstFailure(pipe, year, PressureAt(highestScore)) is { } way)
            {
                return (year, way);
            }
        }

        return null;
    }

    private double PressureAt(double score) => model.Pressure.Mean * (1 + (model.Pressure.Cov * score));

    /// <summary>The worst way in which any defect fails at a year's end; null if all hold.</summary>
    private PipeFailure? WorstFailure(PipeSection pipe, int year, double pressure)
    {
        PipeFailure? worst = null;
        for (var defect = 0; defect < DefectCount; defect++)
        {
            var index = (defect * years) + year;
            var failure = pipe.FailureAt(depths[index], lengths[index], pressure);
            if (worst is null || failure > worst)
            {
                worst = failure;
            }
        }

        return worst;
    }
}
