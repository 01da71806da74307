using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Rhoa.Formats.Cells;

namespace Rhoa.Workbench;

/// <summary>A file that the page opens when it starts. The server holds its bytes, and never opens a path itself.</summary>
internal sealed record StartFile(string Name, byte[] Content);

/// <summary>Serves the page and its routes on the loopback interface. The work lives in the browser, not here.</summary>
internal sealed class WorkbenchServer : IAsyncDisposable
{
    /// <summary>A browser keeps work by address, so the workbench returns to the same port whenever it can.</summary>
    public const int UsualPort = 7462;

    /// <summary>Room for the largest file in base 64.</summary>
    private static readonly long MostRequestBytes = (FileLimits.Bytes / 3 * 4) + (1 << 20);

    private readonly WebApplication application;

    private WorkbenchServer(WebApplication application, Api api) => (this.application, Api) = (application, api);

    /// <summary>Where the page is.</summary>
    public Uri Address => new(application.Urls.Single());

    internal Api Api { get; }

    /// <summary>Starts to listen. Port 0 takes any free one.</summary>
    /// <exception cref="IOException">The port is taken, or is not ours to use.</exception>
    public static async Task<WorkbenchServer> StartAsync(int port, IReadOnlyList<StartFile> files)
    {
        // Sampling fills a thread on every core. Drags, and noticing that a caller has left, need more at once.
        ThreadPool.GetMinThreads(out int workers, out int completions);
        ThreadPool.SetMinThreads(Math.Max(workers, (3 * Environment.ProcessorCount) + 8), completions);

        // The empty builder reads no environment variable or settings file that could add an address.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new() { ContentRootPath = AppContext.BaseDirectory }
        );
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port);
                kestrel.Limits.MaxRequestBodySize = MostRequestBytes;
                kestrel.AddServerHeader = false;
            });
        WebApplication application = builder.Build();
        WorkbenchServer server = new(application, new(files, application.Lifetime.ApplicationStopping));
        application.Run(server.AnswerAsync);
        try
        {
            await application.StartAsync();
            return server;
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
        {
            await server.DisposeAsync();
            Statement why = Say("port-in-use", ("port", port));
            throw Refusal.Declare(new IOException(Api.Wording.Of(why), error), why);
        }
    }

    /// <inheritdoc/>
    public async ValueTask DisposeAsync()
    {
        using CancellationTokenSource patience = new(TimeSpan.FromSeconds(2));
        await application.StopAsync(patience.Token);
        await application.DisposeAsync();
        Api.Dispose();
    }

    private Task AnswerAsync(HttpContext context)
    {
        OwnPage.Confine(context.Response);
        return OwnPage.Objection(context.Request) is { } refusal
                ? Api.RefuseAsync(context, StatusCodes.Status403Forbidden, refusal)
            : HttpMethods.IsPost(context.Request.Method) ? Api.AnswerAsync(context)
            : Assets.SendAsync(context);
    }
}
