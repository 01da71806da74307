using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Rhoa.Formats.Work;
using Rhoa.Workbench.Routes;

namespace Rhoa.Workbench;

/// <summary>The routes. Each takes JSON that holds all it needs, and turns every refusal into words.</summary>
internal sealed class Api : IDisposable
{
    /// <summary>Names each setting by its control on the page.</summary>
    public static readonly Wording Wording = new(new("Terms", typeof(Api).Assembly));

    public static readonly JsonSerializerOptions Json = new(WorkFile.JsonOptions(Wording))
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    private readonly Assessments assessments = new();
    private readonly Dictionary<string, Func<HttpRequest, CancellationToken, Task<object>>> routes = [];
    private readonly CancellationToken stopping;
    private int begun;
    private int abandoned;

    public Api(IReadOnlyList<StartFile> files, CancellationToken stopping)
    {
        this.stopping = stopping;
        Downloads downloads = new(assessments);
        Map<object>("start", (_, _) => Sheets.Start(files));
        Map<SavedSheet>("read", Sheets.Read);
        Map<CurveRequest>("curve", (request, _) => Curves.Of(request));
        Map<FitRequest>("fit", Models.Fit);
        Map<LayerRequest>("split", (request, _) => Models.Split(request));
        Map<LayerRequest>("merge", (request, _) => Models.Merge(request));
        Map<AssessRequest>("assess", assessments.Describe);
        Map<FigureRequest>("figure", downloads.Figure);
        Map<ExportRequest>("export", downloads.Export);
    }

    /// <summary>How many requests were begun, and how many of those were given up because their caller left.</summary>
    public (int Begun, int Abandoned) Counts => (Volatile.Read(ref begun), Volatile.Read(ref abandoned));

    public static Task RefuseAsync(HttpContext context, int status, Statement why)
    {
        context.Response.StatusCode = status;
        return context.Response.WriteAsJsonAsync(new { Error = Wording.Of(why), Refusal = why }, Json);
    }

    public async Task AnswerAsync(HttpContext context)
    {
        if (!routes.TryGetValue(context.Request.Path.Value ?? "", out var route))
        {
            await RefuseAsync(context, StatusCodes.Status404NotFound, Say("no-such-route"));
            return;
        }

        // Another site's form can post anything but JSON.
        if (!context.Request.HasJsonContentType())
        {
            await RefuseAsync(context, StatusCodes.Status415UnsupportedMediaType, Say("not-json"));
            return;
        }

        using var wanted = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, stopping);
        try
        {
            await SendAsync(context.Response, await route(context.Request, wanted.Token), wanted.Token);
        }
        catch (OperationCanceledException)
        {
            Interlocked.Increment(ref abandoned);
            context.Abort();
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            (int status, Statement why) = error switch
            {
                BadHttpRequestException { StatusCode: 413 } => (413, Say("request-too-large")),
                JsonException json => (400, Say("request-malformed", ("path", json.Path ?? "$"))),
                _ => (Refusal.Of(error) is null ? 500 : 422, Refusal.Explain(error)),
            };
            await RefuseAsync(context, status, why);
        }
    }

    public void Dispose() => assessments.Dispose();

    private static async Task SendAsync(HttpResponse response, object reply, CancellationToken cancellationToken)
    {
        if (reply is byte[] file)
        {
            response.ContentType = "application/octet-stream";
            await response.Body.WriteAsync(file, cancellationToken);
        }
        else
        {
            await response.WriteAsJsonAsync(reply, Json, cancellationToken);
        }
    }

    private void Map<TRequest>(string name, Func<TRequest, CancellationToken, object> answer) =>
        routes[$"/api/{name}"] = async (request, cancellationToken) =>
        {
            TRequest body = await JsonSerializer.DeserializeAsync<TRequest>(request.Body, Json, cancellationToken)
                ?? throw new JsonException();
            Interlocked.Increment(ref begun);
            return answer(body, cancellationToken);
        };
}
