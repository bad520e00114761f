using Plimsoll.Samples;

StatisticsSamples.Distributions();
StatisticsSamples.Copulas();
StatisticsSamples.ReturnLevelsAndContours();
StatisticsSamples.Gaidai();
ReliabilitySamples.Formula();
ReliabilitySamples.DelegateAndVine(CancellationToken.None);
ReliabilitySamples.Metamodels();
OffshoreSamples.Motions();
OffshoreSamples.Fatigue();
