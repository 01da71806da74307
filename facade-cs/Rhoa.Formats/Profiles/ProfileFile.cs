namespace Rhoa.Formats.Profiles;

/// <summary>Recognises the instruments' and programs' own formats by their first lines, since several use the same extension.</summary>
internal static class ProfileFile
{
    /// <summary>The file's content, or null if it is in none of those formats.</summary>
    public static FileContent? Read(char[] text, string name, ReadOptions options)
    {
        ProfileBuilder builder = new(name, options);
        (FieldFormat format, (Profile Profile, Statement Method)? found) =
            Agi.Matches(new(text)) ? (FieldFormat.Agi, Agi.Read(new(text), builder))
            : Res2Dinv.Matches(new(text)) ? (FieldFormat.Res2Dinv, new Res2Dinv(new(text), builder).Read())
            : Unified.Matches(new(text)) ? (FieldFormat.Unified, Unified.Read(new(text), builder))
            : (FieldFormat.Table, ((Profile, Statement)?)null);
        if (found is not ({ } profile, { } method))
        {
            return null;
        }

        if (Tables.Units.OfLength(options) is { Factor: not 1 })
        {
            throw new FieldFileException(Say("format-has-its-unit"));
        }

        Statement source = format switch
        {
            FieldFormat.Agi => Say("format-agi"),
            FieldFormat.Res2Dinv => Say("format-res2dinv"),
            _ => Say("format-unified"),
        };
        return new()
        {
            Format = format,
            Profiles = { profile },
            Layouts = { new(source, [], method) },
        };
    }
}
