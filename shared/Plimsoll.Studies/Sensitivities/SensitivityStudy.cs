using Plimsoll.Common;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Reliability.Studies;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Sensitivities;

/// <summary>Says which variables matter, by Sobol's and Borgonovo's indices.</summary>
internal static class SensitivityStudy
{
    private const int DefaultSamples = 1 << 18;

    // A sample holds a number for each variable and for the output, so wide problems get shorter samples.
    private const int DefaultNumbersPerSample = 8_000_000;
    private const int MostNumbersPerSample = 40_000_000;

    // Sobol's indices are called rough beyond this half-width of their 95% interval.
    private const double ToleratedError = 0.05;

    /// <param name="request">What to find.</param>
    /// <param name="progress">Called with the share of the work that is done.</param>
    /// <exception cref="BadInputException">The formula has faults, or the output has no sensitivities.</exception>
    public static SensitivityResult Run(SensitivityRequest request, Action<double> progress)
    {
        var subject = request.Subject;
        var structure = subject.Structure;
        if (request.Formula is not null)
        {
            structure = structure.WithLimitStates(subject.ParseFormula("--of", request.Formula));
        }

        var sea = subject.SeaInputs(structure);
        IRandomInput[] inputs = [.. structure.Lasting, .. structure.PerStep, .. sea];
        var problem = structure.InOneStep(structure.NewBatch(), sea);
        var indices = EstimateIndices(request, problem, inputs, progress);
        var variables = Rank(subject, structure, inputs, indices);
        return new SensitivityResult(variables, problem.Calls, [.. Warnings(subject, structure, inputs, variables)]);
    }

    private static List<Sensitivity> EstimateIndices(
        SensitivityRequest request,
        ReliabilityProblem problem,
        IRandomInput[] inputs,
        Action<double> progress
    )
    {
        var numbersPerRow = 1 + problem.Dimension;
        var wanted = request.Samples ?? Math.Min(DefaultSamples, DefaultNumbersPerSample / numbersPerRow);
        var samples = Math.Min(wanted, MostNumbersPerSample / numbersPerRow);
        var groupSizes = Array.ConvertAll(inputs, input => input.Slots.Length);
        try
        {
            return Sensitivity.Analyse(
                problem,
                groupSizes,
                samples,
                RandomStream.For("sensitivity", request.Seed),
                progress
            );
        }
        catch (FitException failure)
        {
            throw new BadInputException($"the output has no sensitivities: {failure.Message}.");
        }
    }

    private static VariableSensitivity[] Rank(
        StudySubject subject,
        Structure structure,
        IRandomInput[] inputs,
        List<Sensitivity> indicesBySlot
    )
    {
        var variables = new List<VariableSensitivity>();
        foreach (var (slot, indices) in inputs.SelectMany(input => input.Slots).Zip(indicesBySlot))
        {
            var isScatter = Array.Exists(structure.Responses, response => response.ScatterSlot == slot);
            if (isScatter || structure.Reads.Contains(slot))
            {
                variables.Add(new VariableSensitivity(subject.NameOf(slot), indices));
            }
        }

        return
        [
            .. variables.OrderByDescending(each => each.Indices.Total).ThenByDescending(each => each.Indices.First),
        ];
    }

    private static IEnumerable<string> Warnings(
        StudySubject subject,
        Structure structure,
        IRandomInput[] inputs,
        VariableSensitivity[] variables
    )
    {
        foreach (var input in inputs)
        {
            var dependent = input.Slots.Where(structure.Reads.Contains).Select(subject.NameOf).ToList();
            if (dependent.Count > 1)
            {
                yield return $"{string.Join(" and ", dependent)} depend on each other: "
                    + "each one's first index includes what it says of the others, "
                    + "and the total is that of them together.";
            }
        }

        if (Array.Exists(variables, variable => variable.Indices.Error > ToleratedError))
        {
            yield return "the output has so heavy a tail that Sobol's indices are rough. "
                + "Go by Borgonovo's, or take its logarithm with --of.";
        }
    }
}
