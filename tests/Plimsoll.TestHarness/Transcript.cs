using System.Text;

namespace Plimsoll.TestHarness;

/// <summary>Output that a test can read while it is being written.</summary>
internal sealed class Transcript : TextWriter
{
    private readonly StringBuilder text = new();

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(string value)
    {
        lock (text)
        {
            text.Append(value);
        }
    }

    public override void WriteLine(string value) => Write(value + "\n");

    public override string ToString()
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
