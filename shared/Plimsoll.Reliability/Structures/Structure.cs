using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Networks;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Structures;

/// <summary>
/// A structure's limit states and its own variables: what is to be solved, with nothing of how. Every variable has a
/// slot, and the slots that are read but that the structure does not set are its environment. Variables that nothing
/// reads are dropped.
/// </summary>
internal sealed record Structure
{
    // A response is tried at this multiple of its largest value, so that it outweighs all else in a margin.
    private const double OverwhelmingFactor = 1e3;

    private readonly int slots;

    /// <param name="limitStates">It fails when any is at or below 0.</param>
    /// <param name="slots">How many variables there are, the environment's included.</param>
    /// <param name="constants">Its fixed values.</param>
    /// <param name="lasting">Its variables that are drawn once, as a capacity.</param>
    /// <param name="perStep">Those drawn anew in every step, as the largest wave.</param>
    /// <param name="responses">
    /// Those that metamodels compute. They need their models before the structure can be evaluated.
    /// </param>
    /// <param name="alsoRead">Slots that other formulas will read in its batches.</param>
    public Structure(
        IReadOnlyList<Expression> limitStates,
        int slots,
        IEnumerable<(int Slot, double Value)> constants,
        IEnumerable<IRandomInput> lasting,
        IEnumerable<IRandomInput> perStep,
        Response[] responses,
        IEnumerable<int>? alsoRead = null
    )
    {
        LimitStates = [.. limitStates.SelectMany(limitState => limitState.Branches())];
        this.slots = slots;
        Constants = [.. constants];
        Responses = responses;
        Reads =
        [
            .. limitStates.SelectMany(limitState => limitState.Slots),
            .. responses.SelectMany(response => response.Inputs),
            .. alsoRead ?? [],
        ];
        Lasting = [.. lasting.Where(input => Reads.Overlaps(input.Slots))];
        PerStep = [.. perStep.Where(input => Reads.Overlaps(input.Slots)), .. responses.Select(ScatterInput)];
        Environment = [.. Reads.Except(OwnSlots()).Order()];
    }

    /// <summary>Its ways to fail: the limit states, with an outermost min taken apart.</summary>
    public IReadOnlyList<Expression> LimitStates { get; private init; }

    /// <summary>The slots that its limit states and responses read.</summary>
    public HashSet<int> Reads { get; }

    /// <summary>The variables that are drawn once for its life.</summary>
    public IRandomInput[] Lasting { get; }

    /// <summary>The variables that are drawn anew in every step, the scatter of each response among them.</summary>
    public IRandomInput[] PerStep { get; }

    public Response[] Responses { get; private init; }

    /// <summary>
    /// Its failure network, if any. The last of <see cref="LimitStates"/> stand for the network within one step. Over
    /// several steps each component meets its own worst load, which only the network itself can judge.
    /// </summary>
    public FailureNetwork? Network { get; init; }

    /// <summary>The limit states that do not stand for <see cref="Network"/>.</summary>
    public IEnumerable<Expression> OwnLimitStates => LimitStates.SkipLast(Network?.PartCount ?? 0);

    /// <summary>How many scores the lasting variables take.</summary>
    public int LastingDimension => Lasting.Sum(input => input.Slots.Length);

    /// <summary>The slots of the environment that it reads.</summary>
    public int[] Environment { get; private init; }

    private (int Slot, double Value)[] Constants { get; init; }

    public bool IsConstant(int slot) => Array.Exists(Constants, constant => constant.Slot == slot);

    /// <summary>A copy with other values of some constants, or with some of its environment held fixed.</summary>
    public Structure WithFixedValues(IReadOnlyList<(int Slot, double Value)> values) =>
        this with
        {
            Constants = [.. values.Concat(Constants).DistinctBy(constant => constant.Slot)],
            Environment = [.. Environment.Except(values.Select(value => value.Slot))],
        };

    /// <summary>A copy with some formulas, which read no other slots, in place of its limit states.</summary>
    public Structure WithLimitStates(params IEnumerable<Expression> formulas) =>
        this with
        {
            LimitStates = [.. formulas],
            Network = null,
        };

    /// <summary>A copy with a model for each response.</summary>
    public Structure WithModels(IEnumerable<ResponseModel> models) =>
        this with
        {
            Responses = [.. Responses.Zip(models, (response, model) => response with { Model = model })],
        };

    /// <summary>A copy with other formulas, which read no other slots, in place of its last limit states.</summary>
    public Structure WithLastLimitStates(IReadOnlyList<Expression> limitStates) =>
        this with
        {
            LimitStates = [.. LimitStates.SkipLast(limitStates.Count), .. limitStates],
        };

    /// <summary>
    /// Why the theory of a function that it calls does not hold in an environment, with its own variables at their
    /// medians.
    /// </summary>
    public IEnumerable<string> Caveats(ReadOnlySpan<double> environment)
    {
        var mayHaveCaveats = LimitStates.Any(limitState =>
            limitState.Program.Any(step => step.Function?.Caveat is not null)
        );
        if (!mayHaveCaveats)
        {
            return [];
        }

        var batch = SetEnvironment(NewBatch(), environment);
        var problem = InOneStep(batch);
        batch.Caveats = [];
        problem.Evaluate(problem.NewPoints(1), [0]);
        return batch.Caveats.Order(StringComparer.Ordinal);
    }

    /// <summary>A copy with every response at the kind or the harsh end of its model's 95% interval.</summary>
    public Structure Under(TailCase tails)
    {
        if (tails == TailCase.Central)
        {
            return this;
        }

        return this with
        {
            Responses = Array.ConvertAll(Responses, response => BiasTowards(tails, response)),
        };
    }

    /// <summary>
    /// A copy with no response going on beyond its runs. What a figure loses by that rests on extrapolation.
    /// </summary>
    public Structure WithinRuns() =>
        this with
        {
            Responses = Array.ConvertAll(Responses, response => response with { Extrapolates = false }),
        };

    /// <summary>A batch that holds the constants, and computes the responses that have a model.</summary>
    public Batch NewBatch()
    {
        var evaluators = Responses
            .Where(response => response.Model is not null)
            .Select(response => new ResponseEvaluator(response, response.Model!));
        var batch = new Batch(slots) { Derived = [.. evaluators] };
        foreach (var (slot, value) in Constants)
        {
            batch[slot] = new Operand(value);
        }

        return batch;
    }

    /// <summary>Gives every point of a batch the same environment, indexed by slot, and returns the batch.</summary>
    public Batch SetEnvironment(Batch batch, ReadOnlySpan<double> environment)
    {
        foreach (var slot in Environment)
        {
            batch[slot] = new Operand(environment[slot]);
        }

        return batch;
    }

    /// <summary>
    /// Failure during one step. Its scores are the lasting variables, those of the step, and then any random
    /// environment.
    /// </summary>
    public ReliabilityProblem InOneStep(Batch batch, params IEnumerable<IRandomInput> environment) =>
        new(LimitStates, batch, [.. Lasting, .. PerStep, .. environment]);

    /// <summary>Failure during one step of a known environment, indexed by slot, in a batch of its own.</summary>
    public ReliabilityProblem InSea(ReadOnlySpan<double> environment) =>
        InOneStep(SetEnvironment(NewBatch(), environment));

    private static IndependentInput ScatterInput(Response response) =>
        new(response.ScatterSlot, new NormalDistribution(0, 1));

    // The size of a response with every input at the top of its runs.
    private static double SizeAtHighestInputs(ResponseModel model)
    {
        var highestInputs = Array.ConvertAll(model.Space.Highs, high => new[] { high });
        return Math.Abs(model.Space.Back(model.Predict(highestInputs, withError: false).Mean[0]));
    }

    private int[] OwnSlots() =>
        [
            .. Lasting.Concat(PerStep).SelectMany(input => input.Slots),
            .. Constants.Select(constant => constant.Slot),
            .. Responses.Select(response => response.Slot),
        ];

    private Response BiasTowards(TailCase tails, Response response)
    {
        var isHarsh = tails == TailCase.Heavy;
        var isRaised = isHarsh == MoreIsWorse(response);
        return response with { Bias = isRaised ? StandardNormal.Z95 : -StandardNormal.Z95 };
    }

    // Whether a large response lowers the margins more than an equally large negative one, with the variables at their
    // medians and the environment at 1. If a margin is NaN, more is taken as worse.
    private bool MoreIsWorse(Response response)
    {
        var withoutModels = this with { Responses = [] };
        var batch = SetEnvironment(withoutModels.NewBatch(), [.. Enumerable.Repeat(1.0, slots)]);
        var size = OverwhelmingFactor * SizeAtHighestInputs(response.Model!);
        batch[response.Slot] = Operand.PerPoint([size, -size]);
        var readers = LimitStates.Where(limitState => limitState.Slots.Contains(response.Slot));
        var problem = new ReliabilityProblem([.. readers], batch, [.. Lasting, .. PerStep]);
        var margins = new double[2];
        problem.Evaluate(problem.NewPoints(2), margins);
        var moreIsSafer = margins[0] > margins[1];
        return !moreIsSafer;
    }
}
