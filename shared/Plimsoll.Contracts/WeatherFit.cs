using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>A model of the site's coming weather, on which all its assets are judged.</summary>
internal abstract record WeatherFit : Message;
