using System.Collections.Concurrent;
using System.Globalization;
using System.Resources;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using Rhoa.Formats.Work;
using Rhoa.Jobs;
using Rhoa.Workbench.Routes;

namespace Rhoa.Workbench;

/// <summary>Asks how far the request is that was sent with this header Rhoa-Task.</summary>
internal sealed record ProgressRequest(string Task);

/// <summary>Asks for the texts and the marks of a language.</summary>
internal sealed record LanguageRequest(string Code);

/// <summary>The routes. Each takes JSON that holds all it needs, and turns every refusal into words.</summary>
internal sealed class Api : IDisposable
{
    private static readonly ResourceManager Terms = new("Terms", typeof(Api).Assembly);

    /// <summary>Names each setting by its control on the page, or by its option where it has none.</summary>
    public static readonly Wording Wording = Job.OptionWording.With(key =>
        Terms.GetString(key, CultureInfo.InvariantCulture) ?? LabelOf(key)
    );

    public static readonly JsonSerializerOptions Json = new(WorkFile.JsonOptions(Wording))
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter<Reports.SpotKind>(JsonNamingPolicy.KebabCaseLower) },
    };

    /// <summary>In readings, with 100 more for each fit: room for the largest work, with and without ranges.</summary>
    private readonly Memo fits = new(500_000);

    /// <summary>The last few sites, sections and soils.</summary>
    private readonly Memo results = new(6);
    private readonly ConcurrentDictionary<string, Caller> tasks = [];
    private readonly Dictionary<string, Func<HttpRequest, Caller, Task<object>>> routes = [];
    private readonly CancellationToken stopping;
    private int begun;
    private int abandoned;

    public Api(IReadOnlyList<StartFile> files, CancellationToken stopping)
    {
        this.stopping = stopping;
        Assessments assessments = new(fits);
        WholeJobs jobs = new(assessments, results);
        Downloads downloads = new(assessments, jobs);
        Language spoken = Language.Current;
        Map<object>("start", (_, _) => Sheets.Start(files, spoken));
        Map<LanguageRequest>("language", (request, _) => Language.Parse(request.Code));
        Map<ProgressRequest>("progress", (request, _) => tasks.GetValueOrDefault(request.Task)?.Progress ?? default);
        Map<SavedSheet>("read", Sheets.Read);
        Map<CurveRequest>("curve", (request, _) => Curves.Of(request));
        Map<FitRequest>("fit", (request, caller) => Models.Fit(request, caller.Cancellation));
        Map<LayerRequest>("split", (request, _) => Models.Split(request));
        Map<LayerRequest>("merge", (request, _) => Models.Merge(request));
        Map<AssessRequest>("assess", (request, caller) => assessments.Describe(request, caller.Cancellation));
        Map<LocateRequest>("locate", Places.Locate);
        Map<PlanRequest>("plan", Places.Plan);
        Map<JobRequest>("line", Outcomes.OfReadings);
        Map<FigureRequest>("figure", (request, caller) => downloads.Figure(request, caller.Cancellation));
        Map<ExportRequest>("export", downloads.Export);
        foreach ((string name, JobKind kind) in WholeJobs.Kinds)
        {
            Map<JobRequest>(name, (asked, caller) =>
            {
                Request request = asked.ToRequest(kind);
                return Outcomes.Of(request, jobs.Run(request, caller));
            });
        }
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
        (Caller caller, string task) = (new(wanted.Token), context.Request.Headers["Rhoa-Task"].ToString());
        string? language = context.Request.Headers["Rhoa-Language"];
        using IDisposable speaking = (
            Language.All.FirstOrDefault(known => known.Code == language) ?? Language.English
        ).Use();
        try
        {
            tasks[task] = caller;
            await SendAsync(context.Response, await route(context.Request, caller), wanted.Token);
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
        finally
        {
            tasks.TryRemove(task, out _);
        }
    }

    public void Dispose()
    {
        fits.Dispose();
        results.Dispose();
    }

    private static string? LabelOf(string key) =>
        OptionTable.All.FirstOrDefault(option => key[0] == '@' && option.Name == key[1..] && option.Control is not null)
            is { Control: { } control }
            ? Tr("“{label:t}”", ("label", control.Label))
            : null;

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

    private void Map<TRequest>(string name, Func<TRequest, Caller, object> answer) =>
        routes[$"/api/{name}"] = async (request, caller) =>
        {
            TRequest body = await JsonSerializer.DeserializeAsync<TRequest>(request.Body, Json, caller.Cancellation)
                ?? throw new JsonException();
            Interlocked.Increment(ref begun);
            return answer(body, caller);
        };
}
