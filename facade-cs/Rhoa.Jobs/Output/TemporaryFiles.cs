using System.Diagnostics;
using System.Globalization;

namespace Rhoa.Jobs;

/// <summary>Names temporary files after their process, so that a later run can remove those of one that was killed.</summary>
internal static class TemporaryFiles
{
    private const string Prefix = ".rhoa-";

    private static readonly string Machine = string.Concat(
        Environment.MachineName.Where(char.IsAsciiLetterOrDigit).Take(20)
    );

    public static string Beside(string target) =>
        Path.Combine(
            Path.GetDirectoryName(target)!,
            FormattableString.Invariant($"{Prefix}{Machine}-{Environment.ProcessId}-{Path.GetRandomFileName()}")
        );

    /// <summary>Results go no deeper than one folder down.</summary>
    public static void Sweep(string folder)
    {
        EnumerationOptions nearby = new()
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = 1,
            AttributesToSkip = FileAttributes.ReparsePoint,
        };
        foreach (FileInfo file in new DirectoryInfo(folder).EnumerateFiles($"{Prefix}*.???", nearby).Where(IsAbandoned))
        {
            file.Delete();
        }
    }

    /// <summary>A run on another machine that shares the folder is given a day.</summary>
    private static bool IsAbandoned(FileInfo file) =>
        file.Name[Prefix.Length..].Split('-') switch
        {
            [var machine, var process, { Length: 12 }]
                when int.TryParse(process, CultureInfo.InvariantCulture, out int id) => machine == Machine
                ? !IsRunning(id)
                : file.LastWriteTimeUtc < DateTime.UtcNow.AddDays(-1),
            [var random] => random.Length == 12,
            _ => false,
        };

    private static bool IsRunning(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
