using System.Reflection;
using Microsoft.AspNetCore.Http;

namespace Rhoa.Workbench;

/// <summary>The page's files, which are compiled in. A request can only choose among them.</summary>
internal static class Assets
{
    private static readonly Assembly Own = typeof(Assets).Assembly;

    /// <summary>A build on Windows leaves backslashes in the names.</summary>
    private static readonly Dictionary<string, string> Resources = Own.GetManifestResourceNames()
        .ToDictionary(name => name.Replace('\\', '/'));

    public static async Task SendAsync(HttpContext context)
    {
        string path = context.Request.Path.Value is null or "/" ? "/index.html" : context.Request.Path.Value;
        if (context.Request.Method is not ("GET" or "HEAD") || !Resources.TryGetValue(path, out string? resource))
        {
            await Api.RefuseAsync(context, StatusCodes.Status404NotFound, Say("no-such-page"));
            return;
        }

        context.Response.ContentType = Path.GetExtension(path) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "text/plain; charset=utf-8",
        };
        await using Stream content = Own.GetManifestResourceStream(resource)!;
        await content.CopyToAsync(context.Response.Body, context.RequestAborted);
    }
}
