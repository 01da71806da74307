namespace Rhoa.Nano;

/// <summary>Writes text and numbers without making a string. The device's own float formatting loses digits.</summary>
internal sealed class Reply
{
    /// <summary>The digits of a computed value: enough that rounding adds little to the filter's error.</summary>
    public const int ResultDigits = 5;

    /// <summary>The digits of a typed value, which are all that a float is sure to keep.</summary>
    public const int TypedDigits = 6;

    private readonly byte[] buffer = new byte[64];
    private readonly IReplySink sink;
    private int length;

    public Reply(IReplySink sink) => this.sink = sink;

    public Reply Character(int ascii)
    {
        if (length == buffer.Length)
        {
            Flush();
        }

        buffer[length++] = (byte)ascii;
        return this;
    }

    public Reply Text(string ascii)
    {
        for (int i = 0; i < ascii.Length; i++)
        {
            Character(ascii[i]);
        }

        return this;
    }

    /// <summary>Writes a value of 0 or from 1e-30 to 1e30, in plain decimals, to at most six significant digits.</summary>
    public Reply Number(float value, int digits)
    {
        if (value <= 0f)
        {
            return Character('0');
        }

        // The logarithm gives the leading digit's place to within one; too low a guess shows as a digit too many.
        int exponent = (int)((FloatMath.Log(value) / FloatMath.Ln10) + 39.99f) - 40 - (digits - 1);
        if (FloatMath.TimesPowerOfTen(value, -exponent) >= FloatMath.TimesPowerOfTen(1f, digits))
        {
            exponent++;
        }

        int mantissa = (int)(FloatMath.TimesPowerOfTen(value, -exponent) + 0.5f);
        for (; exponent < 0 && mantissa % 10 == 0; exponent++)
        {
            mantissa /= 10;
        }

        Digits(mantissa, exponent < 0 ? -exponent : 0);
        for (; exponent > 0; exponent--)
        {
            Character('0');
        }

        return this;
    }

    /// <summary>Writes a value of either sign to a number of decimals. It must have fewer than ten digits in all.</summary>
    public Reply Fixed(float value, int decimals)
    {
        int mantissa = (int)(FloatMath.TimesPowerOfTen(FloatMath.Abs(value), decimals) + 0.5f);
        if (value < 0f && mantissa > 0)
        {
            Character('-');
        }

        Digits(mantissa, decimals);
        return this;
    }

    public void EndLine()
    {
        Flush();
        sink.EndLine();
    }

    /// <summary>Ends the reply with ERR, or returns true if there is no fault.</summary>
    public bool Allows(Fault fault) => fault == Fault.None || Refuse(Faults.Describe(fault));

    /// <summary>Ends the reply with ERR, and returns false for the command to pass on.</summary>
    public bool Refuse(string reason)
    {
        Text("ERR ").Text(reason).EndLine();
        return false;
    }

    private void Digits(int mantissa, int decimals)
    {
        if (mantissa >= 10 || decimals > 0)
        {
            Digits(mantissa / 10, decimals - 1);
        }

        if (decimals == 1)
        {
            Character('.');
        }

        Character('0' + (mantissa % 10));
    }

    private void Flush()
    {
        if (length > 0)
        {
            sink.Write(buffer, length);
            length = 0;
        }
    }
}
