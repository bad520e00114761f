using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Structures;
using Plimsoll.Simulation.Motions;

namespace Plimsoll.Simulation;

/// <summary>
/// Works out an asset's published formulas, motions and responses, with its random variables at their medians.
/// </summary>
internal sealed class PublishedValues(AssetContext context)
{
    private readonly PublishedSettings settings = context.Asset.Published;
    private Evaluator? evaluator;
    private (Structure Structure, ObservedMotions? Motions, double Age)? madeFor;

    public void AddTo(RowDraft row, SeaState sea)
    {
        if (settings.Values.Length == 0)
        {
            return;
        }

        var bound = context.Bound;
        var structure = bound.Structure ?? context.Asset.Structure;
        var age = context.Asset.Ageing.AgeSlot is null ? 0 : context.Asset.Ageing.AgeInStep(sea.Start);
        if (evaluator is null || madeFor != (structure, bound.Motions, age))
        {
            evaluator = new Evaluator(settings, context.Asset.Ageing.InStep(structure, sea.Start), bound.Motions);
            madeFor = (structure, bound.Motions, age);
        }

        var found = evaluator.InEachSea(sea);
        foreach (var (number, value) in settings.Values.Index())
        {
            var numbers = found.ConvertAll(ofSea => ofSea[number]);
            if (numbers.TrueForAll(double.IsFinite))
            {
                row.Values[value.Name] = value.IsLowest ? numbers.Min() : numbers.Max();
                row.Notes.AddRange(
                    evaluator.RemarksOn(number, sea).Select(reason => new StatusNote(value.Name, reason))
                );
            }
            else
            {
                row.Notes.Add(new StatusNote(value.Name, WhyUnknown(value, structure, sea)));
            }
        }
    }

    private Remark WhyUnknown(PublishedValue value, Structure structure, SeaState sea)
    {
        var responses = Array.FindAll(structure.Responses, response => value.Formula.Slots.Contains(response.Slot));
        var read = value.Formula.Slots.Union(responses.SelectMany(response => response.Inputs));
        var missing = SeaVariables.All.Where(variable => read.Contains((int)variable) && !sea.Has(variable)).ToList();
        if (missing.Count > 0)
        {
            return Reason.Missing.Naming(missing);
        }

        var withoutModel = Array.FindAll(responses, response => response.Model is null);
        return withoutModel.Length > 0
            ? Reason.NoModel.Naming(withoutModel.Select(response => context.Asset.Names[response.Slot]))
            : Reason.OutOfDomain;
    }

    /// <summary>The formulas under one binding of the asset.</summary>
    private sealed class Evaluator
    {
        private readonly Batch batch;
        private readonly Expression[] written;
        private readonly Expression[] withKnownSizes;
        private readonly int[][] motionsOf;

        public Evaluator(PublishedSettings settings, Structure structure, ObservedMotions? motions)
        {
            Motions = motions;
            var slots = motions?.Slots;
            written = Array.ConvertAll(settings.Values, value => value.Formula);
            withKnownSizes = Array.ConvertAll(written, formula => slots?.Rewrite(formula, withError: false) ?? formula);
            motionsOf = Array.ConvertAll(written, formula =>
                Array.ConvertAll(MotionSlots.OwnCallsIn([formula]), motion => slots!.NumberOf(motion))
            );

            var own = structure.NewBatch();
            batch = new Batch(slots?.SlotCount ?? own.SlotCount) { Derived = own.Derived };
            for (var slot = 0; slot < own.SlotCount; slot++)
            {
                var isResponse = Array.Exists(structure.Responses, response => response.Slot == slot);
                batch[slot] = new Operand(
                    isResponse ? double.NaN : settings.Medians.GetValueOrDefault(slot, own[slot].Common)
                );
            }

            FirstMotionSlot = own.SlotCount;
        }

        private ObservedMotions? Motions { get; }

        private int FirstMotionSlot { get; }

        public List<double[]> InEachSea(SeaState sea)
        {
            if (Motions?.SeasOf(sea) is { Count: > 0 } seas)
            {
                return seas.ConvertAll(each =>
                    Evaluate(withKnownSizes, Motions.Slots.Environment(each, motion => motion.SizeAt(0)))
                );
            }

            var parts = sea.Parts?.Select(part => part.Values) ?? [sea.Values];
            return [.. parts.Select(values => Evaluate(written, values))];
        }

        /// <summary>What must be said of one of the values, and is not said of pf_now anyway.</summary>
        public IEnumerable<Reason> RemarksOn(int value, SeaState sea)
        {
            if (Motions is null)
            {
                return [];
            }

            var seas = Motions.SeasOf(sea);
            var remarks = seas.SelectMany(_ => motionsOf[value], (each, motion) => each.Motions[motion].Remarks);
            return remarks
                .SelectMany(reasons => reasons)
                .Except(Motions.AreInLimitStates ? Motions.RemarksOn(seas) : []);
        }

        private double[] Evaluate(Expression[] formulas, double[] environment)
        {
            for (var slot = 0; slot < environment.Length; slot++)
            {
                if (slot < SeaVariables.All.Length || slot >= FirstMotionSlot)
                {
                    batch[slot] = new Operand(environment[slot]);
                }
            }

            foreach (var response in batch.Derived)
            {
                response.Compute(batch, count: 1);
            }

            var values = new double[formulas.Length];
            for (var number = 0; number < values.Length; number++)
            {
                formulas[number].Evaluate(batch, values.AsSpan(number, 1));
            }

            return values;
        }
    }
}
