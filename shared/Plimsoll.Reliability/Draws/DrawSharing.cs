using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Reliability.Draws;

/// <summary>
/// Works out which of a structure's largest waves, crests and motions share a normal score within a step. Their true
/// dependence lies between peaking together and peaking independently, so the worse of the two is taken. Where that
/// cannot be told from the formulas, the calls are in doubt, and failure either way counts.
/// </summary>
/// <param name="scoreSlot">The slot from which every call reads its score, as the parser leaves it.</param>
/// <param name="variables">The range of each variable, by slot.</param>
internal sealed class DrawSharing(int scoreSlot, Interval[] variables)
{
    /// <summary>The draw of all calls in doubt, when they are taken to peak together.</summary>
    public const int CommonDraw = 0;

    private readonly Shapes shapes = new();
    private readonly List<PeakCall[]> callsByFormula = [];
    private readonly HashSet<PeakCall> inDoubt = [];
    private readonly Dictionary<PeakCall, int> mixes = [];

    /// <summary>Adds the next formula, and returns its draws. Formulas are numbered from 0.</summary>
    public Draw[] Add(Expression formula, Harm harm)
    {
        var draws = formula.Slots.Contains(scoreSlot) ? DrawsOf(formula, harm) : [];
        callsByFormula.Add([.. draws.SelectMany(draw => draw.Calls)]);
        return draws;
    }

    /// <summary>The draws of a network's gate, given those of its causes.</summary>
    /// <param name="causes">The draws of each cause.</param>
    /// <param name="meeting">How the causes meet.</param>
    /// <param name="gate">A number that no other gate has.</param>
    public Draw[] AtGate(IEnumerable<Draw[]> causes, Meeting meeting, int gate) =>
        Meet(causes, meeting, shapes.Number(null, gate));

    /// <summary>Fixes the draws, given those of every way in which the structure fails.</summary>
    public void Settle(IEnumerable<Draw> ofFailure)
    {
        var draws = UniteAlike(ofFailure);
        foreach (var mix in draws.Where(draw => draw.IsMix))
        {
            // A draw for each of twelve mixes of one drift would count that drift twelve times, and one draw for them
            // all would tie together the motions that rule in different ones.
            var quantities = mix.Calls.Select(call => call.Quantity).ToHashSet();
            var others = draws.Where(draw => draw.Shape != mix.Shape).ToList();
            var overlaps = others.Exists(draw =>
                draw.IsMix && draw.Calls.Any(call => quantities.Contains(call.Quantity))
            );
            var isAlsoReadAlone = others.Exists(draw => draw.Calls.Intersect(mix.Calls).Any());
            foreach (var call in mix.Calls)
            {
                mixes[call] = mix.Shape;
            }

            if (overlaps || isAlsoReadAlone)
            {
                inDoubt.UnionWith(mix.Calls);
            }
        }
    }

    public IReadOnlyList<PeakCall> CallsOf(int formula) => callsByFormula[formula];

    public bool IsInDoubt(PeakCall call) => inDoubt.Contains(call);

    /// <summary>The number of a call's draw. For a call in doubt, it is that of peaking independently.</summary>
    public int DrawOf(PeakCall call) => IsInDoubt(call) ? call.Quantity : mixes.GetValueOrDefault(call, call.Quantity);

    private static Draw[] UniteAlike(IEnumerable<Draw> draws) =>
        [.. draws.GroupBy(draw => draw.Shape).Select(alike => Draw.Unite(alike.Key, [.. alike]))];

    private static bool AreOpposed(Draw[] one, Draw[] other) => one.All(draw => other.All(draw.Opposes));

    private Draw[] DrawsOf(Expression formula, Harm harm)
    {
        var tree = new FormulaTree(formula, harm, variables, shapes);
        var draws = new Draw[formula.Program.Count][];
        foreach (var (part, instruction) in formula.Program.Index())
        {
            var operands = tree.OperandsOf(part);
            var sides = operands.Select(operand => draws[operand]).ToList();
            var meeting = tree.MeetingAt(part);
            if (instruction.Operation == Operation.If && sides[0].Length > 0)
            {
                meeting = Meeting.Unclear;
            }

            // The score is a call's last argument.
            var readsScore =
                operands.Length > 0
                && formula.Program[operands[^1]] == new Instruction(Operation.Variable, Slot: scoreSlot);
            if (readsScore)
            {
                var call = new PeakCall(callsByFormula.Count, operands[^1], tree.ShapeOf(part));
                sides.Add([new Draw(call.Quantity, tree.HarmOf(part), [call])]);
                meeting = Meeting.Unclear;
            }

            draws[part] = Meet(sides, meeting, tree.ShapeOf(part));
        }

        return draws[^1];
    }

    private Draw[] Meet(IEnumerable<Draw[]> operands, Meeting meeting, int shape)
    {
        var sides = operands.Where(side => side.Length > 0).ToList();
        if (sides.Count <= 1)
        {
            return sides.FirstOrDefault([]);
        }

        var draws = UniteAlike(sides.SelectMany(side => side));
        if (draws.Length == 1 || meeting == Meeting.Either)
        {
            return draws;
        }

        var eachSideIsOneDraw = sides.TrueForAll(side => side.Length == 1);
        var united = Draw.Unite(shape, draws);
        if (meeting == Meeting.Exclusive)
        {
            return eachSideIsOneDraw ? [united] : draws;
        }

        if (meeting == Meeting.Joint && eachSideIsOneDraw && united.Harm is not null)
        {
            return [united];
        }

        var isDifference = meeting == Meeting.Joint && sides is [var one, var other] && AreOpposed(one, other);
        if (!isDifference)
        {
            inDoubt.UnionWith(united.Calls);
        }

        return draws;
    }
}
