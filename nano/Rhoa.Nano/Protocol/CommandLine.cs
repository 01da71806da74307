namespace Rhoa.Nano;

/// <summary>Collects one typed line, and hands out its words. What cannot be read is refused on the reply.</summary>
internal sealed class CommandLine
{
    private const int Capacity = 250;
    private const int LongestQuote = 20;

    private readonly byte[] text = new byte[Capacity];
    private readonly Reply reply;
    private int length;
    private int position;
    private bool hasOverflowed;

    public CommandLine(Reply reply) => this.reply = reply;

    public bool IsEmpty => length == 0 && !hasOverflowed;

    public int WordsLeft
    {
        get
        {
            int words = 0;
            for (int i = position; i < length; i++)
            {
                words += text[i] != ' ' && (i == position || text[i - 1] == ' ') ? 1 : 0;
            }

            return words;
        }
    }

    public void Append(char character)
    {
        if (length == Capacity)
        {
            hasOverflowed = true;
            return;
        }

        // Line noise must spoil its word. Dropping it could turn 1?5 into 15.
        text[length++] = (byte)(
            character == '\t' ? ' '
            : character < ' ' || character > '~' ? '?'
            : character >= 'a' && character <= 'z' ? character - 'a' + 'A'
            : character
        );
    }

    public void Backspace() => length -= length > 0 ? 1 : 0;

    public void Clear()
    {
        length = position = 0;
        hasOverflowed = false;
    }

    public bool IsWhole() => !hasOverflowed || reply.Refuse("the line is over 250 characters; shorten it");

    /// <summary>Whether so many words are left. If not, the reply shows how the command is used.</summary>
    public bool Expect(int least, int most, string usage)
    {
        if (WordsLeft >= least && WordsLeft <= most)
        {
            return true;
        }

        reply.Text(WordsLeft < least ? "ERR too few" : "ERR too many").Text(" values; type ").Text(usage).EndLine();
        return false;
    }

    /// <summary>Takes the next word if it is this upper-case keyword.</summary>
    public bool Take(string keyword)
    {
        int end = WordEnd();
        bool matches = end - position == keyword.Length;
        for (int i = 0; matches && i < keyword.Length; i++)
        {
            matches = text[position + i] == keyword[i];
        }

        position = matches ? end : position;
        return matches;
    }

    public bool TakeNumber(out float value) => TakeNumberUpTo(WordEnd(), out value);

    /// <summary>Takes a whole number from 1 on. If it is beyond <paramref name="most"/>, the reply gives the reason.</summary>
    public bool TakeCount(int most, string reason, out int count)
    {
        // The range comes first: on the device, casting a large float gives garbage.
        bool isCount =
            TakeNumber(out float value)
            && ((FloatMath.Within(value, 1f, most) && value == (int)value) || reply.Refuse(reason));
        count = isCount ? (int)value : 0;
        return isCount;
    }

    /// <summary>Takes a name into so many letters, filled up with zeros. It can stand in a table as it is.</summary>
    public bool TakeName(byte[] letters, int at, int most)
    {
        int end = WordEnd();
        bool isName = end - position <= most;
        for (int i = 0; i < most; i++)
        {
            int letter = position + i < end ? text[position + i] : 0;
            isName &= letter is 0 or (>= 'A' and <= 'Z') or (>= '0' and <= '9') || (i > 0 && letter is '-' or '_');
            letters[at + i] = (byte)letter;
        }

        return isName || RefuseWord("is no name; use up to 12 letters, digits, - and _");
    }

    /// <summary>Takes numbers joined by commas. All are counted, but those that do not fit are not stored.</summary>
    public bool TakeList(float[] values, out int count)
    {
        int wordEnd = WordEnd();
        for (count = 1; ; count++, position++)
        {
            int end = position;
            while (end < wordEnd && text[end] != ',')
            {
                end++;
            }

            if (!TakeNumberUpTo(end, out float value))
            {
                return false;
            }

            if (count <= values.Length)
            {
                values[count - 1] = value;
            }

            if (end == wordEnd)
            {
                return true;
            }
        }
    }

    /// <summary>Refuses the line because of its next word.</summary>
    public bool RefuseWord(string reason) => RefuseUpTo(WordEnd(), reason);

    private bool TakeNumberUpTo(int end, out float value)
    {
        bool isNumber =
            DecimalParser.TryParse(text, position, end, out value)
            || (
                end == position
                    ? reply.Refuse("a number is missing; join a list with single commas and no spaces")
                    : RefuseUpTo(end, "is not a number; write it like 12.5, with a point and no unit")
            );
        position = end;
        return isNumber;
    }

    private bool RefuseUpTo(int end, string reason)
    {
        reply.Text("ERR '");
        for (int i = position; i < end && i < position + LongestQuote; i++)
        {
            reply.Character(text[i]);
        }

        reply.Text(end > position + LongestQuote ? "...' " : "' ").Text(reason).EndLine();
        return false;
    }

    /// <summary>Moves to the start of the next word, and returns its end.</summary>
    private int WordEnd()
    {
        while (position < length && text[position] == ' ')
        {
            position++;
        }

        int end = position;
        while (end < length && text[end] != ' ')
        {
            end++;
        }

        return end;
    }
}
