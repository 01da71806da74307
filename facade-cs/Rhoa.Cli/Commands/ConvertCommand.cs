using System.CommandLine;
using Rhoa.Cli.Options;
using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Cli.Commands;

internal sealed class ConvertCommand : RhoaCommand
{
    public ConvertCommand()
        : base(
            "convert",
            "Write a field file's readings in another program's format.",
            "rhoa example profile | rhoa convert - --to unified --out out"
        )
    {
        TakesFiles("A field file; - is standard input.", ArgumentArity.ExactlyOne);
        Takes("--to", "res2dinv|unified|csv", "The format to write.");
        Outputs("the converted files");
        SheetOptions.AddAllTo(this);
    }

    private enum Format
    {
        Res2dinv,
        Unified,
        Csv,
    }

    public override int Run(Call call)
    {
        FieldFormat format = Call.Parse<Format>(call.RequiredText("--to"), "--to") switch
        {
            Format.Res2dinv => FieldFormat.Res2Dinv,
            Format.Unified => FieldFormat.Unified,
            _ => FieldFormat.Table,
        };
        string folder = call.RequiredText("--out");
        ReadingFiles converted = ReadingFiles.Converted(SheetOptions.ReadAny(call).File, format);
        call.Warn(null, converted.Notices);
        string[] names = [.. converted.Files.Select(file => file.Name)];
        return call.Finish(
            new() { ["files"] = names },
            () => names.Select(name => Path.Combine(folder, name)),
            () => converted.Files,
            areResults: false
        );
    }
}
