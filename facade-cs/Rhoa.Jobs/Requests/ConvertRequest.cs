using Rhoa.Formats;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>A file's readings in another format.</summary>
internal sealed record ConvertRequest : Request
{
    public FieldFormat To { get; init; }
    public CoilSettings Loops { get; init; } = new();

    public override Result Run(Job job)
    {
        ReadingFiles converted = ReadingFiles.Converted(ReadRequest.ReadAny(job, this, Loops, new()).File, To);
        job.Warn(null, converted.Notices);
        string[] names = [.. converted.Files.Select(file => file.Name)];
        return new(
            new() { ["files"] = names },
            () => names.Select(name => Path.Combine(Out!, name)),
            _ => converted.Files
        )
        {
            IsFieldData = true,
        };
    }
}
