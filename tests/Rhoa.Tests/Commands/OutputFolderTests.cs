using Rhoa.Cli;

namespace Rhoa.Tests.Commands;

/// <summary>Whatever goes wrong, and whenever, the folder is left as it was.</summary>
public class OutputFolderTests : Workspace
{
    public OutputFolderTests() => Write("report.html", "earlier");

    [Fact]
    public void A_disk_that_fills_within_a_file() =>
        Assert.Contains(
            "Free some space",
            Fails<UsageException>(folder =>
                folder.Add("tables.xlsx", HalfThen(() => throw new IOException("No space left on device")))
            ).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void An_interruption_within_a_file()
    {
        using CancellationTokenSource interruption = new();
        bool wentOn = false;
        Fails<OperationCanceledException>(
            folder => folder.Add("tables.xlsx", HalfThen(interruption.Cancel) + (_ => wentOn = true)),
            interruption.Token
        );
        Assert.False(wentOn);
    }

    [Fact]
    public void A_file_that_cannot_be_put_in_place_after_others_were() =>
        Fails<UsageException>(folder =>
        {
            folder.AddText("new.csv", writer => writer.Write("new"));
            folder.AddText("blocked.csv", writer => writer.Write("new"));
            Directory.CreateDirectory(Path.Combine(Folder, "blocked.csv"));
        });

    private static Action<Stream> HalfThen(Action trouble) =>
        stream =>
        {
            stream.Write("half"u8);
            trouble();
            stream.Write("rest"u8);
        };

    private T Fails<T>(Action<OutputFolder> more, CancellationToken cancellation = default)
        where T : Exception
    {
        T error = Assert.Throws<T>(() =>
        {
            using OutputFolder folder = new(Folder, [], cancellation);
            folder.AddText("report.html", writer => writer.Write("later"));
            more(folder);
            folder.Commit();
        });
        Assert.Equal(["report.html"], Files());
        Assert.Equal("earlier", Read("report.html"));
        return error;
    }
}
