using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Studies.Inputs;
using Plimsoll.Studies.Optimization;

namespace Plimsoll.Commands;

/// <summary>Parses the options that fix or vary a variable of a design study.</summary>
internal static class Assignments
{
    /// <summary>A value of --given, such as hs=10.</summary>
    public static (int Slot, double Value) ParseGiven(StudySubject subject, string text)
    {
        if (NumbersIn(text) is not [{ } value])
        {
            throw Malformed("--given", text, "hs=10");
        }

        return (FindSlot(subject, "--given", text), value);
    }

    /// <summary>A value of --vary, such as wall=10:40.</summary>
    public static DesignRange ParseRange(StudySubject subject, string text)
    {
        if (NumbersIn(text) is not [{ } low, { } high] || low > high)
        {
            throw Malformed("--vary", text, "wall=10:40, the lower end first");
        }

        return new DesignRange(FindSlot(subject, "--vary", text), low, high);
    }

    /// <summary>The parts between colons after the '='; null for each that is not a finite number.</summary>
    private static double?[] NumbersIn(string text) =>
        text.Split('=', 2) is [_, var numbers] ? Array.ConvertAll(numbers.Split(':'), StudyCommands.ParseNumber) : [];

    private static BadInputException Malformed(string flag, string text, string example) =>
        new($"{flag} is '{TextFile.Excerpt(text)}', but must be written as {example}.");

    private static int FindSlot(StudySubject subject, string flag, string text)
    {
        var name = text.Split('=')[0].Trim();
        var structure = subject.Structure;
        var slots = Enumerable
            .Range(0, subject.Names.Length)
            .Where(slot => structure.IsConstant(slot) || structure.Environment.Contains(slot))
            .ToList();
        var names = slots.ConvertAll(slot => subject.Names[slot]);
        var index = names.IndexOf(name);
        if (index < 0)
        {
            throw new BadInputException(
                $"{flag} has '{TextFile.Excerpt(name)}', which is neither a plain number among the variables "
                    + $"nor a sea-state variable that is read. {Spelling.Suggest(name, names)}"
            );
        }

        return slots[index];
    }
}
