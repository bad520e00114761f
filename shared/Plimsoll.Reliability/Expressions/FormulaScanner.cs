using System.Globalization;

namespace Plimsoll.Reliability.Expressions;

/// <summary>Reads the signs, numbers and names of a formula from left to right, and skips white space.</summary>
internal sealed class FormulaScanner(string text)
{
    /// <summary>The index of the next character.</summary>
    public int Position { get; private set; }

    /// <summary>The character before the next one; null at the start.</summary>
    public char? Previous => Position > 0 ? text[Position - 1] : null;

    public static bool IsNameStart(char character) => char.IsLetter(character) || character == '_';

    public static bool IsNamePart(char character) => IsNameStart(character) || char.IsAsciiDigit(character);

    public static bool IsNumberPart(char character) => char.IsAsciiDigit(character) || character == '.';

    /// <summary>Moves past any white space, and returns the next character; null at the end.</summary>
    public char? Peek()
    {
        Position = EndOfRun(Position, char.IsWhiteSpace);
        return CharacterAt(Position);
    }

    /// <summary>Moves past a sign, if it comes next.</summary>
    public bool Take(string sign)
    {
        if (Peek() is null || !text.AsSpan(Position).StartsWith(sign, StringComparison.Ordinal))
        {
            return false;
        }

        Position += sign.Length;
        return true;
    }

    /// <summary>Moves past a word, if it comes next and is not just the start of a longer name.</summary>
    public bool TakeWord(string word)
    {
        Peek();
        return EndOfRun(Position, IsNamePart) == Position + word.Length && Take(word);
    }

    /// <summary>Reads the name that starts at the position.</summary>
    public string ReadName()
    {
        var start = Position;
        Position = EndOfRun(start, IsNamePart);
        return text[start..Position];
    }

    /// <summary>Reads the number that starts at the position.</summary>
    /// <exception cref="FormatException">It is malformed or too large. The position stays at its start.</exception>
    public double ReadNumber()
    {
        var end = EndOfExponent(EndOfRun(Position, IsNumberPart));
        var digits = text[Position..end];
        var isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || !double.IsFinite(number))
        {
            throw new FormatException($"'{digits}' is not a number.");
        }

        Position = end;
        return number;
    }

    /// <summary>The end of an exponent such as e-3, or <paramref name="start"/> if none starts there.</summary>
    private int EndOfExponent(int start)
    {
        if (CharacterAt(start) is not ('e' or 'E'))
        {
            return start;
        }

        var firstDigit = CharacterAt(start + 1) is '+' or '-' ? start + 2 : start + 1;
        var end = EndOfRun(firstDigit, char.IsAsciiDigit);
        return end > firstDigit ? end : start;
    }

    private int EndOfRun(int start, Func<char, bool> belongs)
    {
        var end = start;
        while (end < text.Length && belongs(text[end]))
        {
            end++;
        }

        return end;
    }

    private char? CharacterAt(int index) => index < text.Length ? text[index] : null;
}
