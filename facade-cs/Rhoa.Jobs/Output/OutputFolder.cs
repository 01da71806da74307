using System.Collections.Concurrent;
using Rhoa.Reports;

namespace Rhoa.Jobs;

/// <summary>
/// Writes a run's files under temporary names and renames them together at the end, so that an interruption or a full
/// disk leaves no half-written file and no earlier result lost.
/// </summary>
internal sealed class OutputFolder(string folder, Inputs inputs, CancellationToken cancellation) : IDisposable
{
    private readonly List<(string Temporary, string Name)> staged = [];
    private readonly ConcurrentBag<string> temporaries = [];

    /// <summary>Writes the files on all cores, since drawing a survey's figures takes as long as fitting it.</summary>
    public void Stage(IReadOnlyList<ReportFile> files) =>
        staged.AddRange(Cores.Map(files, file => Stage(file.Name, file.WriteTo), cancellation));

    /// <summary>Puts the staged files in place, beside whatever the folder holds.</summary>
    public void Commit()
    {
        cancellation.ThrowIfCancellationRequested();
        Guarded(PutInPlace);
        Guarded(() => TemporaryFiles.Sweep(folder));
    }

    /// <summary>Puts them in place of the run that the folder holds. Files that no run wrote are neither replaced nor removed.</summary>
    public void CommitAsRun() =>
        Guarded(() =>
        {
            RunRecord earlier = RunRecord.Of(folder);
            if (staged.Select(file => file.Name).FirstOrDefault(earlier.IsUsersFile) is { } taken)
            {
                throw Refused(Say("output-is-users", ("path", Path.Combine(folder, taken))));
            }

            Dictionary<string, string> written = staged.ToDictionary(
                file => file.Name,
                file => RunRecord.HashOf(file.Temporary)
            );
            string[] left = [.. earlier.Unchanged(except: written.Keys)];
            string[] stale = Array.FindAll(left, name => !inputs.Includes(Path.Combine(folder, name)));

            // What this run read stays, and stays on record as Rhoa's own.
            foreach (string name in left.Except(stale))
            {
                written[name] = RunRecord.HashOf(Path.Combine(folder, name));
            }

            staged.Add(Stage(RunRecord.Name, stream => RunRecord.Write(stream, written)));
            Commit();
            Array.ForEach(stale, earlier.Remove);
        });

    public void Dispose() => Array.ForEach([.. temporaries], File.Delete);

    private static IOException Refused(Statement why) => Refusal.Declare(new IOException(why.ToString()), why);

    private static string? FileInTheWay(string? path) =>
        path is null || File.Exists(path) ? path : FileInTheWay(Path.GetDirectoryName(path));

    private (string Temporary, string Name) Stage(string name, Action<Stream> write)
    {
        cancellation.ThrowIfCancellationRequested();
        string target = Path.Combine(folder, name);
        string temporary = TemporaryFiles.Beside(target);
        Guarded(() =>
        {
            if (FileInTheWay(Path.GetFullPath(folder)) is { } file)
            {
                throw Refused(Say("output-is-file", ("path", file)));
            }

            // The copy of a stream has that stream's content by design.
            if (Directory.Exists(target) || (inputs.Includes(target) && !ProjectWriter.Owns(name)))
            {
                throw Refused(Say(File.Exists(target) ? "output-is-input" : "output-is-folder", ("path", target)));
            }

            if (!Paths.IsInside(Path.GetDirectoryName(target)!, folder))
            {
                throw Refused(Say("output-leads-out", ("path", Path.GetDirectoryName(target))));
            }

            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            using InterruptibleFile stream = new(temporary, cancellation);
            temporaries.Add(temporary);
            write(stream);

            // A network share may report a full disk only now. Thousands of figures would take too long to wait for.
            stream.Flush(flushToDisk: !name.Contains('/', StringComparison.Ordinal));
        });
        return (temporary, name);
    }

    /// <summary>If one file cannot be replaced, as when a spreadsheet has it open, the earlier ones come back.</summary>
    private void PutInPlace()
    {
        Stack<(string Target, string? Earlier)> done = [];
        try
        {
            foreach ((string temporary, string name) in staged)
            {
                string target = Path.Combine(folder, name);
                string? earlier = File.Exists(target) ? TemporaryFiles.Beside(target) : null;
                if (earlier is null)
                {
                    File.Move(temporary, target);
                }
                else
                {
                    File.Replace(temporary, target, earlier);
                }

                done.Push((target, earlier));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            foreach ((string target, string? earlier) in done)
            {
                if (earlier is null)
                {
                    File.Delete(target);
                }
                else
                {
                    File.Move(earlier, target, overwrite: true);
                }
            }

            throw;
        }

        done.Select(file => file.Earlier).OfType<string>().ToList().ForEach(File.Delete);
    }

    private void Guarded(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && Refusal.Of(error) is null)
        {
            throw Refused(
                error is UnauthorizedAccessException
                    ? Say("output-not-allowed", ("folder", folder))
                    : Say("cannot-write", ("folder", folder), ("cause", error.Message.TrimEnd('.')))
            );
        }
    }

    /// <summary>Lets Ctrl-C take effect within a long file.</summary>
    private sealed class InterruptibleFile(string path, CancellationToken cancellation)
        : FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite)
    {
        // A subclass's other writes all come through this one.
        public override void Write(byte[] buffer, int offset, int count)
        {
            cancellation.ThrowIfCancellationRequested();
            base.Write(buffer, offset, count);
        }
    }
}
