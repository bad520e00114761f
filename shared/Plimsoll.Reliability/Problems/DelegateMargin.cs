using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Distributions;

namespace Plimsoll.Reliability.Problems;

/// <summary>A caller's own limit state, for one solution. It sets the slot after those of the variables.</summary>
internal sealed class DelegateMargin(
    Func<VariableValues, double> margin,
    JointDistribution variables,
    CancellationToken cancellation
) : IDerived
{
    private readonly int slot = variables.Names.Count;
    private long calls;

    public long Calls => Interlocked.Read(ref calls);

    public ReliabilityProblem NewProblem(IRandomInput[] inputs)
    {
        string[] names = [.. Enumerable.Range(0, slot + 1).Select(each => $"slot{each}")];
        var readSlot = ExpressionParser.Parse(names[slot], names, out _)!;
        return new ReliabilityProblem([readSlot], new Batch(names.Length) { Derived = [this] }, inputs);
    }

    public void Compute(Batch batch, int count)
    {
        var margins = batch.Column(slot, count);
        var point = new double[slot];
        for (var i = 0; i < count; i++)
        {
            // One call may be a solver's run of minutes.
            cancellation.ThrowIfCancellationRequested();
            for (var j = 0; j < point.Length; j++)
            {
                point[j] = batch[j].Values![i];
            }

            margins[i] = margin(new VariableValues(variables, point));
        }

        Interlocked.Add(ref calls, count);
    }

    public void Enclose(Span<Interval> bounds) => bounds[slot] = Interval.Anything;
}
