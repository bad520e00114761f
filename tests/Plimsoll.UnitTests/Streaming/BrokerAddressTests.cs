using Plimsoll.Common;
using Plimsoll.Streaming.Transport.RabbitMq;

namespace Plimsoll.UnitTests.Streaming;

/// <summary>Addresses are only parsed here.</summary>
public class BrokerAddressTests
{
    [Theory]
    [InlineData("amqp://ann:hid,den@one/sea", "one:5672")]
    [InlineData(
        "amqp://ann:hidden@one/sea,amqp://two:5673, amqp://ann:hidden@three/sea",
        "one:5672, two:5673, three:5672"
    )]
    [InlineData("amqps://ann:hidden@one amqps://two\n", "one:5671, two:5671")]
    public void Several_addresses_are_the_nodes_of_a_cluster(string text, string expected) =>
        Assert.Equal(expected, $"{new BrokerAddress(text)}");

    [Theory]
    [InlineData("amqp://ann:hidden@one:5672,two:5672", "amqp://user:password@one,amqp://two")]
    [InlineData("amqps://ann:hidden@one,amqp://two", "two:5672 differs")]
    [InlineData("amqp://ann:hidden@one,amqp://bo:hidden@two", "two:5672 differs")]
    [InlineData("amqp://ann:hidden@one/sea,amqp://two/land", "two:5672 differs")]
    [InlineData("amqp://ann:hidden@one,amqp://[::1]", "host name")]
    public void Addresses_that_cannot_be_one_cluster_are_refused_without_the_password(string text, string expected)
    {
        var error = Assert.Throws<BadInputException>(() => new BrokerAddress(text));

        Assert.Contains(expected, error.Message);
        Assert.DoesNotContain("hidden", error.Message);
    }
}
