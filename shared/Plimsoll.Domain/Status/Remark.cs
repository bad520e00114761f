using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Domain.Status;

/// <summary>A reason with whatever it names, such as inferred(hs+tp).</summary>
[JsonConverter(typeof(StatusTextJson<Remark>))]
internal sealed record Remark(Reason Reason, string[] Subjects) : IStatusText<Remark>
{
    private const char SubjectSeparator = '+';

    [return: NotNullIfNotNull(nameof(reason))]
    public static implicit operator Remark?(Reason? reason) => reason is null ? null : new Remark(reason, []);

    public static Remark Parse(string text)
    {
        var open = text.IndexOf('(');
        if (open < 0 || !text.EndsWith(')'))
        {
            return new Reason(text);
        }

        return new Remark(new Reason(text[..open]), text[(open + 1)..^1].Split(SubjectSeparator));
    }

    /// <summary>
    /// The same with a site's names for its own variables, in place of those under which they are stored.
    /// </summary>
    public Remark WithSiteNames(string[] names)
    {
        if (!Reason.NamesVariables)
        {
            return this;
        }

        return Reason.Naming(Subjects.Select(subject => SeaVariables.SiteName(subject, names)));
    }

    public bool Equals(Remark? other) =>
        other is not null && Reason == other.Reason && Subjects.SequenceEqual(other.Subjects);

    public override int GetHashCode() => HashCode.Combine(Reason, Subjects.Length);

    public override string ToString() =>
        Subjects.Length == 0 ? Reason.Word : $"{Reason.Word}({string.Join(SubjectSeparator, Subjects)})";
}
