using Plimsoll.Domain.Motions;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Structures;

namespace Plimsoll.Simulation.Motions;

/// <summary>An asset whose motions are worked out for each observed step, in place of being looked up.</summary>
/// <param name="bound">The asset.</param>
/// <param name="slots">Where its motions go.</param>
internal sealed class ObservedMotions(BoundAsset bound, MotionSlots slots)
{
    private SeaState? lastStep;
    private List<MotionSea> lastSeas = [];

    public MotionSlots Slots => slots;

    /// <summary>The asset with sizes that are known. It must have a structure.</summary>
    public BoundAsset WithKnownSizes => field ??= Rewritten(withError: false);

    /// <summary>The same with the sizes of the assumed form, and its error.</summary>
    public BoundAsset WithAssumedSizes => field ??= Rewritten(withError: true);

    /// <summary>The motions that the limit states call, by their numbers.</summary>
    private int[] Judged =>
        field ??= Array.ConvertAll(MotionSlots.OwnCallsIn(bound.Structure!.LimitStates), slots.NumberOf);

    public bool AreInLimitStates => bound.Structure is not null && Judged.Length > 0;

    /// <inheritdoc cref="MotionSlots.SeasOf"/>
    public List<MotionSea> SeasOf(SeaState step)
    {
        if (!ReferenceEquals(step, lastStep))
        {
            lastSeas = slots.SeasOf(step);
            lastStep = step;
        }

        return lastSeas;
    }

    /// <summary>The motions of some seas that the limit states call.</summary>
    public IEnumerable<MotionInSea> JudgedIn(IEnumerable<MotionSea> seas) =>
        seas.SelectMany(_ => Judged, (sea, number) => sea.Motions[number]);

    public IEnumerable<Reason> RemarksOn(IEnumerable<MotionSea> seas) =>
        JudgedIn(seas).SelectMany(motion => motion.Remarks).Distinct();

    /// <summary>
    /// Some of a step's seas, as if they filled it. The worse of its measured and its assumed ones then bounds it.
    /// </summary>
    public StepSeas ToStepSeas(List<MotionSea> seas, Func<MotionInSea, double> sizeOf)
    {
        var total = seas.Sum(sea => sea.Share);
        return new([.. seas.Select(sea => slots.Environment(sea, sizeOf))], [.. seas.Select(sea => sea.Share / total)]);
    }

    private BoundAsset Rewritten(bool withError) =>
        bound.With(slots.Rewrite(bound.Structure!, bound.Evidence, withError));
}
