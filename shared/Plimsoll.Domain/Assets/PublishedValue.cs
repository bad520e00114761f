using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Domain.Assets;

/// <summary>A named formula, motion or response that has a column, with every random variable at its median.</summary>
/// <param name="Name">Its name, which is also its column's.</param>
/// <param name="Formula">What computes it.</param>
/// <param name="IsLowest">Whether a step with several seas shows its lowest value, and not its highest.</param>
/// <param name="HasScatter">Whether it reads a random variable, so that true values lie on both sides of it.</param>
internal sealed record PublishedValue(string Name, Expression Formula, bool IsLowest, bool HasScatter);
