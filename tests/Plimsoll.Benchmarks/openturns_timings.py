"""Times OpenTURNS on one thread, for OpenTurnsBenchmark. Takes the folder with runs.csv and fresh.csv, and prints JSON."""

import json
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import numpy as np
import openturns as ot

T = TypeVar("T")


def timed(work: Callable[[], T], repeats: int) -> tuple[float, list[T]]:
    seconds, results = [], []
    for seed in range(repeats):
        ot.RandomGenerator.SetSeed(seed)
        start = time.perf_counter()
        results.append(work())
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), results


def failure(dependent: bool) -> ot.ThresholdEvent:
    resistance = 145.0 if dependent else 120.0
    margins = [
        ot.WeibullMin(2.8, 1.5),
        ot.LogNormalMuSigma(7.0, 1.4).getDistribution(),
        ot.GumbelMuSigma(10.0, 4.0).getDistribution(),
        ot.Uniform(0.8, 1.2),
        ot.LogNormalMuSigma(resistance, resistance / 10).getDistribution(),
    ]
    correlation = ot.CorrelationMatrix(5)
    correlation[0, 1], correlation[0, 2], correlation[1, 2] = 0.6, 0.7, 0.3
    law = ot.ComposedDistribution(margins, ot.NormalCopula(correlation) if dependent else ot.IndependentCopula(5))
    margin = ot.SymbolicFunction(["hs", "tz", "w", "cd", "r"], ["r - cd*(hs^2/sqrt(tz) + 0.03*w^2)"])
    return ot.ThresholdEvent(ot.CompositeRandomVector(margin, ot.RandomVector(law)), ot.LessOrEqual(), 0.0)


def simulate(event: ot.RandomVector, experiment: ot.WeightedExperiment, block: int, blocks: int, variation: float) -> float:
    algorithm = ot.ProbabilitySimulationAlgorithm(event, experiment)
    algorithm.setBlockSize(block)
    algorithm.setMaximumOuterSampling(blocks)
    algorithm.setMaximumCoefficientOfVariation(variation)
    algorithm.run()
    return float(algorithm.getResult().getProbabilityEstimate())


def rare(event: ot.ThresholdEvent) -> float:
    form = ot.FORM(ot.AbdoRackwitz(), event, event.getAntecedent().getDistribution().getMean())
    form.run()
    density = ot.Normal(form.getResult().getStandardSpaceDesignPoint(), ot.CorrelationMatrix(5))
    return simulate(ot.StandardEvent(event), ot.ImportanceSamplingExperiment(density), 100, 10_000, 0.1)


def kriging(folder: Path) -> dict[str, float]:
    runs, fresh = (np.loadtxt(folder / name, delimiter=",") for name in ("runs.csv", "fresh.csv"))
    points = ot.Sample(fresh[:, :5])

    def fit() -> ot.KrigingResult:
        algorithm = ot.KrigingAlgorithm(
            ot.Sample(runs[:, :5]), ot.Sample(runs[:, 5:]), ot.MaternModel([1.0] * 5, 2.5), ot.ConstantBasisFactory(5).build()
        )
        algorithm.run()
        return algorithm.getResult()

    fit_seconds, (result, *_) = timed(fit, 3)
    mean_seconds, (mean, *_) = timed(lambda: result.getMetaModel()(points), 3)
    variance_seconds, _ = timed(lambda: [result.getConditionalMarginalVariance(points[at : at + 100]) for at in range(0, len(points), 100)], 1)
    error = np.mean((np.array(mean)[:, 0] - fresh[:, 5]) ** 2) / np.var(fresh[:, 5])
    return {"fit": fit_seconds, "mean": mean_seconds, "variance": variance_seconds, "error": float(error)}


def sampling(dependent: bool) -> dict[str, object]:
    event = failure(dependent)
    crude_seconds, _ = timed(lambda: simulate(event, ot.MonteCarloExperiment(), 10_000, 200, 0.0), 3)
    rare_seconds, estimates = timed(lambda: rare(event), 200)
    return {"crude": crude_seconds, "rare": rare_seconds, "estimates": estimates}


ot.Log.Show(ot.Log.NONE)
ot.TBB.Disable()
print(json.dumps({"version": ot.__version__, "independent": sampling(False), "gaussian": sampling(True), "kriging": kriging(Path(sys.argv[1]))}))
