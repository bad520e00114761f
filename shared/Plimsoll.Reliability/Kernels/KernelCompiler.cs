using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Emit;
using Plimsoll.Reliability.Expressions;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// Turns a graph into machine code. A node that is read only once is computed where it is read, and stays in a
/// register. A branch of an <c>if</c> that calls a function is passed over when no lane takes it.
/// </summary>
internal sealed class KernelCompiler
{
    // The runtime optimises small methods best, so a long formula is cut into pieces of about this many operations.
    private const int PieceSize = 40;

    private const int MostFormsKept = 2000;

    private static readonly ConcurrentDictionary<string, KernelCode> ByForm = [];
    private static readonly MethodInfo ApplyCall = typeof(LaneCall).GetMethod(nameof(LaneCall.Apply))!;

    private readonly IReadOnlyList<FormulaNode> nodes;
    private readonly bool[] isStored;

    // For each node, the operations that are computed with it, and whether a call is among them.
    private readonly int[] sizes;
    private readonly bool[] hasCall;

    private KernelCompiler(FormulaGraph graph)
    {
        nodes = graph.Nodes;
        isStored = FindShared(graph);
        sizes = new int[nodes.Count];
        hasCall = new bool[nodes.Count];
        foreach (var (number, node) in nodes.Index())
        {
            var inPlace = Array.FindAll(node.Operands, operand => !isStored[operand]);
            sizes[number] = 1 + inPlace.Sum(operand => sizes[operand]);
            hasCall[number] = node.Operation == Operation.Call || Array.Exists(inPlace, operand => hasCall[operand]);
            isStored[number] |= sizes[number] >= PieceSize;
        }
    }

    public static KernelCode Compile(FormulaGraph graph)
    {
        if (ByForm.Count > MostFormsKept)
        {
            ByForm.Clear();
        }

        var steps = graph.Nodes.Select(node =>
            $"{(int)node.Operation}{(node.IsRandom ? '~' : '=')}{string.Join(' ', node.Operands)}"
        );
        var form = $"{string.Join(' ', graph.Outputs)}:{string.Join(';', steps)}";
        return ByForm.GetOrAdd(form, _ =>
        {
            var compiler = new KernelCompiler(graph);
            return new KernelCode(compiler.CompilePart(isRandom: false), compiler.CompilePart(isRandom: true));
        });
    }

    // The nodes that are set from outside, read from outside, or read more than once.
    private static bool[] FindShared(FormulaGraph graph)
    {
        var nodes = graph.Nodes;
        bool[] isShared = [.. nodes.Select(node => node.Operands.Length == 0 && node.Operation != Operation.Call)];
        var isRead = new bool[nodes.Count];
        foreach (var node in nodes)
        {
            foreach (var operand in node.Operands)
            {
                var crossesParts = nodes[operand].IsRandom != node.IsRandom;
                isShared[operand] |= isRead[operand] || crossesParts || node.Operation == Operation.Call;
                isRead[operand] = true;
            }
        }

        foreach (var output in graph.Outputs)
        {
            isShared[output] = true;
        }

        return isShared;
    }

    private static MethodInfo Helper(string name) => typeof(LaneArithmetic).GetMethod(name)!;

    private static void EmitElement(ILGenerator il, OpCode array, int index)
    {
        il.Emit(array);
        il.Emit(OpCodes.Ldc_I4, index);
    }

    private KernelPiece[] CompilePart(bool isRandom)
    {
        var pieces = new List<List<int>>();
        var size = PieceSize;
        foreach (var (number, node) in nodes.Index())
        {
            if (!isStored[number] || node.Operation <= Operation.Variable || node.IsRandom != isRandom)
            {
                continue;
            }

            if (size >= PieceSize)
            {
                pieces.Add([]);
                size = 0;
            }

            pieces[^1].Add(number);
            size += sizes[number];
        }

        return [.. pieces.Select(CompilePiece)];
    }

    private KernelPiece CompilePiece(List<int> stored)
    {
        Type[] parameters = [typeof(object), typeof(Lanes[]), typeof(LaneCall[])];
        var method = new DynamicMethod(nameof(Kernel), typeof(void), parameters, typeof(Kernel), skipVisibility: true);
        var il = method.GetILGenerator();
        var locals = new Dictionary<int, LocalBuilder>();
        foreach (var number in stored)
        {
            EmitOperation(il, number, locals);
            locals[number] = il.DeclareLocal(typeof(Lanes));
            il.Emit(OpCodes.Stloc, locals[number]);
            EmitElement(il, OpCodes.Ldarg_1, number);
            il.Emit(OpCodes.Ldloc, locals[number]);
            il.Emit(OpCodes.Stelem, typeof(Lanes));
        }

        il.Emit(OpCodes.Ret);

        // A delegate that has a target is called directly, and one that has none through a stub.
        return method.CreateDelegate<KernelPiece>(target: ByForm);
    }

    private void EmitValue(ILGenerator il, int number, Dictionary<int, LocalBuilder> locals)
    {
        if (locals.TryGetValue(number, out var local))
        {
            il.Emit(OpCodes.Ldloc, local);
        }
        else if (isStored[number])
        {
            EmitElement(il, OpCodes.Ldarg_1, number);
            il.Emit(OpCodes.Ldelem, typeof(Lanes));
        }
        else
        {
            EmitOperation(il, number, locals);
        }
    }

    private void EmitOperation(ILGenerator il, int number, Dictionary<int, LocalBuilder> locals)
    {
        var node = nodes[number];
        if (node.Operation == Operation.Call)
        {
            EmitElement(il, OpCodes.Ldarg_2, number);
            il.Emit(OpCodes.Ldelem_Ref);
            il.Emit(OpCodes.Ldarg_1);
            il.Emit(OpCodes.Callvirt, ApplyCall);
            return;
        }

        if (node is { Operation: Operation.If, Operands: [var test, var then, var otherwise] })
        {
            var condition = il.DeclareLocal(typeof(Lanes));
            EmitValue(il, test, locals);
            il.Emit(OpCodes.Stloc, condition);
            il.Emit(OpCodes.Ldloc, condition);
            EmitBranch(then, nameof(LaneArithmetic.HoldsInAny), condition);
            EmitBranch(otherwise, nameof(LaneArithmetic.FailsInAny), condition);
        }
        else
        {
            foreach (var operand in node.Operands)
            {
                EmitValue(il, operand, locals);
            }
        }

        il.Emit(OpCodes.Call, Helper(node.Operation.ToString()));

        void EmitBranch(int branch, string isTaken, LocalBuilder condition)
        {
            if (isStored[branch] || !hasCall[branch])
            {
                EmitValue(il, branch, locals);
                return;
            }

            var passedOver = il.DefineLabel();
            var done = il.DefineLabel();
            il.Emit(OpCodes.Ldloc, condition);
            il.Emit(OpCodes.Call, Helper(isTaken));
            il.Emit(OpCodes.Brfalse, passedOver);
            EmitValue(il, branch, locals);
            il.Emit(OpCodes.Br, done);

            // Any value will do for a branch that no lane takes.
            il.MarkLabel(passedOver);
            il.Emit(OpCodes.Ldloc, condition);
            il.MarkLabel(done);
        }
    }
}
