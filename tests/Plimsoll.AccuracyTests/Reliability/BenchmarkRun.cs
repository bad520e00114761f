using Plimsoll.Reliability.Methods;

namespace Plimsoll.AccuracyTests.Reliability;

/// <summary>One solution of a problem whose failure probability is known.</summary>
internal sealed record BenchmarkRun(string Problem, double Truth, FailureProbability Result)
{
    public double RelativeError => Math.Abs((Result.Estimate.Value / Truth) - 1);

    public bool CoversTruth => Result.Estimate.Low <= Truth && Truth <= Result.Estimate.High;
}
