using Microsoft.AspNetCore.Http;

namespace Rhoa.Workbench;

/// <summary>Keeps other sites away from the server, and the page away from other sites.</summary>
internal static class OwnPage
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /// <summary>Why a request is not the page's own, or null. Another Host means that a site has pointed its name at this machine.</summary>
    public static Statement? Objection(HttpRequest request)
    {
        bool isOwnHost =
            request.Host.Host.ToLowerInvariant() is "127.0.0.1" or "localhost"
            && (request.Host.Port ?? 80) == request.HttpContext.Connection.LocalPort;
        return !isOwnHost ? Say("foreign-host")
            : request.Headers.Origin.Any(origin =>
                !$"http://{request.Host}".Equals(origin, StringComparison.OrdinalIgnoreCase)
            )
                ? Say("foreign-origin")
            : null;
    }

    public static void Confine(HttpResponse response)
    {
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";

        // Another release may answer at the same address tomorrow.
        response.Headers.CacheControl = "no-store";
    }
}
