#:sdk Microsoft.NET.Sdk.Web
#:project ../../src/Ktmm.Kenya/Ktmm.Kenya.csproj

// KTMM behind a web endpoint: a scenario comes in as JSON, and its comparison with the baseline goes out.
// It sends itself a few requests and stops. With the argument "serve" it keeps running, on this machine only.
using System.Net;
using Ktmm.Data;
using Ktmm.Kenya;
using Ktmm.Solver;

// Estimated and compiled once. It is immutable, so every request shares it without a lock.
KenyaOutlook outlook = KenyaOutlook.Create(KenyaData.Embedded(), years: 5);

WebApplicationBuilder builder = WebApplication.CreateSlimBuilder();
builder.Logging.SetMinimumLevel(LogLevel.Warning);
builder.WebHost.ConfigureKestrel(server =>
{
    server.Listen(IPAddress.Loopback, port: 0);
    server.Limits.MaxRequestBodySize = 100_000;
});
await using WebApplication app = builder.Build();
app.MapPost("/policy", RunPolicy);
await app.StartAsync();
Console.WriteLine($"POST a scenario to {app.Urls.Single()}/policy");
if (args is ["serve"])
{
    await app.WaitForShutdownAsync();
    return 0;
}

using HttpClient client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(app.Urls.Single()) };
HttpStatusCode[] answers = await Task.WhenAll(Ask("CGQY", 1.02), Ask("CGQY", 1.05), Ask("CGQI", 1.05));
return answers is [HttpStatusCode.OK, HttpStatusCode.OK, HttpStatusCode.UnprocessableEntity] ? 0 : 1;

async Task RunPolicy(HttpContext context)
{
    // The solve stops when the client leaves, or after five seconds.
    using CancellationTokenSource deadline = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
    deadline.CancelAfter(TimeSpan.FromSeconds(5));
    try
    {
        using StreamReader body = new(context.Request.Body);
        Scenario policy = Scenario.FromJson(await body.ReadToEndAsync(deadline.Token));
        Solution solution = outlook.Run(baseline => baseline.Then(policy), cancellationToken: deadline.Token);
        await Results.Text(solution.Compare(outlook.Baseline).ToJson(), "application/json").ExecuteAsync(context);
    }
    catch (KtmmException error)
    {
        await Results.Text(error.Message, statusCode: StatusCodes.Status422UnprocessableEntity).ExecuteAsync(context);
    }
    catch (OperationCanceledException)
    {
        context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
    }
}

async Task<HttpStatusCode> Ask(string variable, double factor)
{
    Scenario policy = Scenario.Empty.Scale(variable, factor, outlook.Horizon);
    using HttpResponseMessage response = await client.PostAsync("/policy", new StringContent(policy.ToJson()));
    string answer = await response.Content.ReadAsStringAsync();
    Console.WriteLine($"{policy}: {(int)response.StatusCode}, {(response.IsSuccessStatusCode ? $"{answer.Length:N0} characters of JSON" : answer)}");
    return response.StatusCode;
}
