namespace Rhoa.Formats.Profiles;

/// <summary>Recognises the instruments' and programs' own formats by their first lines, since several use the same extension.</summary>
internal static class ProfileFile
{
    /// <summary>The file's content, or null if it is in none of those formats.</summary>
    public static FileContent? Read(char[] text, string name, ReadOptions options)
    {
        ProfileBuilder builder = new(name, options);
        (FieldFormat format, (Profile Profile, string Method)? found) =
            Agi.Matches(new(text)) ? (FieldFormat.Agi, Agi.Read(new(text), builder))
            : Res2Dinv.Matches(new(text)) ? (FieldFormat.Res2Dinv, new Res2Dinv(new(text), builder).Read())
            : Unified.Matches(new(text)) ? (FieldFormat.Unified, Unified.Read(new(text), builder))
            : (FieldFormat.Table, ((Profile, string)?)null);
        if (found is not ({ } profile, { } method))
        {
            return null;
        }

        if (Tables.Units.OfLength(options) is { Factor: not 1 })
        {
            throw new FieldFileException(
                "--length-unit applies to tables. This format's lengths are in metres, or in the unit that it states."
            );
        }

        string source = format switch
        {
            FieldFormat.Agi => "AGI .stg",
            FieldFormat.Res2Dinv => "RES2DINV",
            _ => "unified data format",
        };
        return new()
        {
            Format = format,
            Profiles = { profile },
            Layouts = { new(source, [], method) },
        };
    }
}
