using System.Runtime.CompilerServices;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Networks;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// Judges a structure in very many sea states, at a small fraction of a microsecond for each way to fail. It takes each
/// mode alone, by <see cref="ModeSolver"/>, and is good to some per cent where a sampler would be exact. Sea states are
/// given as a column for each slot of the environment. A judge is not for sharing between threads.
/// </summary>
internal sealed class SeaJudge
{
    private const int MostCheapCost = 60;
    private const double FarthestScore = 7;

    private readonly Kernel medians;
    private readonly Lazy<Kernel>[] mediansAlone;

    public SeaJudge(Structure structure)
    {
        Structure = structure;
        var own = structure.NewBatch();
        var resistances = structure.Network?.Resistances.ToArray() ?? [];
        var slotCount = own.SlotCount + resistances.Length;
        Expression[] margins =
        [
            .. structure.OwnLimitStates,
            .. resistances.Select((resistance, i) => MarginOf(resistance, own.SlotCount + i)),
        ];
        IRandomInput[] lasting =
        [
            .. structure.Lasting,
            .. resistances.Select((_, i) => new IndependentInput(own.SlotCount + i, new NormalDistribution(0, 1))),
        ];

        IRandomInput[] inputs = [.. lasting, .. structure.PerStep];
        var randomSlots = inputs.SelectMany(input => input.Slots).ToHashSet();
        var constants = Enumerable
            .Range(0, own.SlotCount)
            .Where(structure.IsConstant)
            .ToDictionary(slot => slot, slot => own[slot].Common);
        Modes = Array.ConvertAll(margins, margin => new FailureMode(
            new FormulaGraph([margin], constants, randomSlots, structure.Responses),
            lasting,
            structure.PerStep,
            slotCount
        ));
        Union = new ModeUnion(Modes, structure.Network);

        var atMedians = WithMedians(constants, inputs, slotCount);
        FormulaGraph GraphAtMedians(Expression[] formulas) =>
            new(formulas, atMedians, randomSlots, structure.Responses);
        mediansAlone = Array.ConvertAll(margins, margin => new Lazy<Kernel>(
            () => new Kernel(GraphAtMedians([margin])),
            LazyThreadSafetyMode.None
        ));
        var graph = GraphAtMedians(margins);
        medians = new Kernel(graph);
        Cost = graph.Cost;
        HasRareEvents = inputs.OfType<IndependentInput>().Any(input => RareValue(input.Distribution) is not null);
        Sea = new Lanes[structure.Environment.DefaultIfEmpty().Max() + 1];
    }

    public Structure Structure { get; }

    /// <summary>The structure's own limit states, and then each resistance of its network.</summary>
    public FailureMode[] Modes { get; }

    public ModeUnion Union { get; }

    /// <summary>Roughly how many additions it takes to compute every margin once.</summary>
    public int Cost { get; }

    /// <summary>Whether its margins are so quickly computed that thrift gains little.</summary>
    public bool IsCheap => Cost <= MostCheapCost;

    /// <summary>Whether the median margins are taken given a rare event, and so are not the usual ones.</summary>
    public bool HasRareEvents { get; }

    /// <summary>The eight sea states at hand, by slot.</summary>
    public Lanes[] Sea { get; }

    /// <summary>Computes every margin in <see cref="Sea"/>, with the random variables at their medians.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ComputeMedianMargins() => medians.SetSea(Sea);

    /// <summary>One of the margins that were last computed. One that is undefined is very low.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes MedianMargin(int mode) =>
        Lane.Clamp(medians.Output(mode), ModeMargin.Undefined, -ModeMargin.Undefined);

    /// <summary>Computes one such margin, and leaves out what only the others need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes ComputeMedianMargin(int mode)
    {
        var kernel = mediansAlone[mode].Value;
        kernel.SetSea(Sea);
        return Lane.Clamp(kernel.Output(0), ModeMargin.Undefined, -ModeMargin.Undefined);
    }

    /// <summary>For each mode, its margin in each sea, with the random variables at their medians.</summary>
    public double[][] MedianMargins(double[]?[] seas, int count)
    {
        var margins = Array.ConvertAll(Modes, _ => new double[count]);
        for (var start = 0; start < count; start += Lane.Count)
        {
            Load(seas, start, count);
            ComputeMedianMargins();
            for (var mode = 0; mode < Modes.Length; mode++)
            {
                Lane.Store(MedianMargin(mode), margins[mode], start);
            }
        }

        return margins;
    }

    /// <summary>One mode's reliability index in each sea. A mode with no random variable gives its margin.</summary>
    public double[] Indices(int mode, double[]?[] seas, int count)
    {
        var indices = new double[count];
        for (var start = 0; start < count; start += Lane.Count)
        {
            Load(seas, start, count);
            Lane.Store(Modes[mode].Solver.Solve(Sea), indices, start);
        }

        return indices;
    }

    /// <summary>Solves one mode in a single sea, which is given by slot and fills every lane.</summary>
    public Lanes Solve(int mode, double[] sea)
    {
        foreach (var slot in Structure.Environment)
        {
            Sea[slot] = Lane.All(sea[slot]);
        }

        return Modes[mode].Solver.Solve(Sea);
    }

    /// <summary>The probability of failure in one step of each sea, by any mode.</summary>
    public double[] Probabilities(double[]?[] seas, int count)
    {
        var probabilities = new double[count];
        for (var start = 0; start < count; start += Lane.Count)
        {
            Load(seas, start, count);
            Lane.Store(Probability(), probabilities, start);
        }

        return probabilities;
    }

    // median × exp(deviation × score) - load, which falls as the score does.
    private static Expression MarginOf(Resistance resistance, int scoreSlot) =>
        new([
            new Instruction(Operation.Number, resistance.Median),
            new Instruction(Operation.Number, resistance.LogDeviation),
            new Instruction(Operation.Variable, Slot: scoreSlot),
            new Instruction(Operation.Multiply),
            new Instruction(Operation.Exp),
            new Instruction(Operation.Multiply),
            .. resistance.Load.Program,
            new Instruction(Operation.Subtract),
        ]);

    // A variable that is nearly always the same, such as the size of an iceberg that seldom comes, tells the seas apart
    // only when it is not. This is its median in that case; null for any other variable.
    private static double? RareValue(Distribution distribution)
    {
        var usual = distribution.At(0);
        var rounding = 1e-12 * (distribution.At(FarthestScore) - distribution.At(-FarthestScore));
        bool IsUsualAt(double score) => Math.Abs(distribution.At(score) - usual) <= rounding;
        if (rounding == 0 || !IsUsualAt(-1) || !IsUsualAt(1))
        {
            return null;
        }

        var side = IsUsualAt(FarthestScore) ? -1 : 1;
        var edge = Root.Bisect(score => IsUsualAt(side * score) ? -1 : 1, 1, FarthestScore);
        return distribution.At(-side * StandardNormal.Quantile(StandardNormal.Cdf(-edge) / 2));
    }

    private static Dictionary<int, double> WithMedians(
        Dictionary<int, double> constants,
        IRandomInput[] inputs,
        int slotCount
    )
    {
        var problem = new ReliabilityProblem([], new Batch(slotCount), inputs);
        var values = problem.Variables(problem.NewPoints(1), 1);
        var all = new Dictionary<int, double>(constants);
        foreach (var (slot, value) in inputs.SelectMany(input => input.Slots).Zip(values))
        {
            all[slot] = value[0];
        }

        foreach (var input in inputs.OfType<IndependentInput>())
        {
            all[input.Slot] = RareValue(input.Distribution) ?? all[input.Slot];
        }

        return all;
    }

    private void Load(double[]?[] seas, int start, int count)
    {
        foreach (var slot in Structure.Environment)
        {
            Sea[slot] = Lane.Load(seas[slot].AsSpan(0, count), start);
        }
    }

    private Lanes Probability()
    {
        var hasFailed = Lanes.Zero;
        var hasRandomModes = Structure.Network is not null;
        for (var mode = 0; mode < Modes.Length; mode++)
        {
            var index = Modes[mode].Solver.Solve(Sea);
            if (Modes[mode].IsSharp)
            {
                hasFailed |= ~Lane.Above(index, 0);
            }
            else
            {
                Union.Set(mode, index, worstStep: Lanes.Zero);
                hasRandomModes = true;
            }
        }

        return Lane.Where(hasFailed, Lanes.One, hasRandomModes ? Lane.NormalTail(Union.Index()) : Lanes.Zero);
    }
}
