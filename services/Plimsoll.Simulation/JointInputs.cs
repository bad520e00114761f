using Plimsoll.Contracts.Models;
using Plimsoll.Feeds;
using Plimsoll.Reliability.Sampling;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Simulation;

/// <summary>The variables of a joint model as inputs of a reliability problem.</summary>
internal static class JointInputs
{
    /// <summary>The variables along a vine, from position <paramref name="first"/> as far as the last <paramref name="wanted"/> one.</summary>
    public static IndependentInput[] Inputs(this JointModel model, DVine vine, int first, SeaVariable[] wanted, TailCase tails)
    {
        var end = Array.FindLastIndex(vine.Order, column => wanted.Contains(model.Variables[column])) + 1;
        return Array.ConvertAll(vine.Order[first..end], column => new IndependentInput((int)model.Variables[column], model.Margins[column].For(tails)));
    }
}
