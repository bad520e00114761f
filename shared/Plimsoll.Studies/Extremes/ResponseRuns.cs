using Plimsoll.Common;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Reliability.Studies;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Extremes;

/// <summary>A formula of an asset as a function of independent normal scores, which counts its runs.</summary>
internal sealed class ResponseRuns
{
    // The number of wave components, and so the cost of a run, grows with the step.
    private const long LongestSimulatedStep = 6 * Duration.Hour;

    private readonly StudySubject subject;
    private readonly ResponseOptions options;
    private readonly Expression formula;

    // Null if the motions are taken from their statistics.
    private readonly SimulatedMotions? simulation;

    /// <exception cref="BadInputException">The options do not suit each other, or the subject.</exception>
    public ResponseRuns(StudySubject subject, ResponseOptions options)
    {
        Validate(subject, options);
        this.subject = subject;
        this.options = options;
        formula = subject.ParseFormula("--of", options.Formula);
        simulation = options.IsInTimeDomain ? new SimulatedMotions(subject, formula, options) : null;

        var structure = subject.Structure;
        var problem = structure.InOneStep(structure.NewBatch(), subject.SeaInputs(structure));
        Dimension = problem.Dimension + (simulation?.InputCount ?? 0);
        if (Dimension == 0)
        {
            throw new BadInputException("--of has nothing random in it, and so no extremes.");
        }

        if (simulation is { IsEmpty: true })
        {
            throw new BadInputException("--of calls none of the asset's motions, so there is nothing to simulate.");
        }
    }

    /// <summary>How many scores a run takes.</summary>
    public int Dimension { get; }

    public bool SimulatesMotions => simulation is not null;

    /// <summary>The runs so far.</summary>
    public long Count { get; private set; }

    /// <inheritdoc cref="SimulatedMotions.DeviationShares"/>
    public IEnumerable<double> DeviationSharesAfterReduction() =>
        simulation!.DeviationShares(options.ReferenceTp!.Value);

    /// <summary>The response under one case of the fitted tails.</summary>
    public ResponseAt Under(TailCase tails)
    {
        var structure = subject.Structure.Under(tails);
        var sea = subject.SeaInputs(subject.Structure, tails);
        return rows =>
        {
            Count += rows.Length;
            if (simulation is null)
            {
                return Evaluate(structure.WithLimitStates(formula), sea, rows);
            }

            double Simulate(double[] row) =>
                Evaluate(structure.WithLimitStates(simulation.FormulaFor(row)), sea, [row])[0];
            return [.. rows.AsParallel().AsOrdered().Select(Simulate)];
        };
    }

    private static void Validate(StudySubject subject, ResponseOptions options)
    {
        if (subject.Asset is null)
        {
            throw new BadInputException(
                "extremes needs a site file, whose step is the time that each value of the response stands for."
            );
        }

        if (options.Components.HasValue != options.ReferenceTp.HasValue)
        {
            throw new BadInputException("--components and --reference-tp go together.");
        }

        if (options is { Simulate: true, UseSubspace: true, Components: null })
        {
            throw new BadInputException(
                "--subspace takes a gradient in every wave component, so with --simulate it needs --components."
            );
        }

        if (options.IsInTimeDomain && subject.Step > LongestSimulatedStep)
        {
            throw new BadInputException("--simulate takes a step of up to 6h.");
        }
    }

    private static double[] Evaluate(Structure structure, IRandomInput[] sea, double[][] rows)
    {
        var values = new double[rows.Length];
        structure.InOneStep(structure.NewBatch(), sea).Evaluate(Rows.Transposed(rows), values);
        return values;
    }
}
