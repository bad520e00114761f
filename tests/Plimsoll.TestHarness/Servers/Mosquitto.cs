using System.Diagnostics;
using MQTTnet;
using MQTTnet.Protocol;

namespace Plimsoll.TestHarness.Servers;

/// <summary>An MQTT broker that lets in one user.</summary>
internal sealed class Mosquitto : PrivateServer
{
    public const string User = "buoy",
        Password = "a password";

    /// <summary>Further lines of its mosquitto.conf.</summary>
    public string Settings { get; init; } = "";

    public async Task PublishAsync(string topic, params IEnumerable<string> payloads)
    {
        using var client = new MqttClientFactory().CreateMqttClient();
        await client.ConnectAsync(
            new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", Port).WithCredentials(User, Password).Build(),
            Check.Cancellation
        );
        foreach (var payload in payloads)
        {
            await client.PublishStringAsync(
                topic,
                payload,
                MqttQualityOfServiceLevel.AtLeastOnce,
                cancellationToken: Check.Cancellation
            );
        }

        await client.DisconnectAsync(cancellationToken: Check.Cancellation);
    }

    protected override ProcessStartInfo Command()
    {
        using var passwords = Process.Start(
            TestData.Program("mosquitto_passwd"),
            ["-b", "-c", Folder["passwords"], User, Password]
        );
        passwords.WaitForExit();

        // Debian keeps it off an ordinary user's PATH.
        var program = File.Exists("/usr/sbin/mosquitto") ? "/usr/sbin/mosquitto" : TestData.Program("mosquitto");
        return new(
            program,
            [
                "-c",
                Folder.Write(
                    "mosquitto.conf",
                    $"user {Environment.UserName}\nlistener {Port} 127.0.0.1\n"
                        + $"password_file {Folder["passwords"]}\n{Settings}\n"
                ),
            ]
        );
    }
}
