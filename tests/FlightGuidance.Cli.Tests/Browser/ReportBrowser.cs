using System.Collections.Concurrent;
using PuppeteerSharp;

namespace FlightGuidance.Cli.Tests.Browser;

/// <summary>A report open in headless Chromium, which is found on the PATH or through FGSIM_CHROMIUM.</summary>
internal sealed class ReportBrowser(IBrowser browser, IPage page) : IAsyncDisposable
{
    private const int PatienceMs = 120_000;

    private static readonly string[] Programs = ["chromium", "chromium-browser", "google-chrome"];

    // Puppeteer joins the arguments with spaces, hence the quotes.
    private static readonly string[] Offline =
        ["--disable-quic", "--disable-component-update", "--host-resolver-rules=\"MAP * ~NOTFOUND\""];

    public IPage Page => page;

    /// <summary>Script errors, errors on the console, and requests for anything but the file itself.</summary>
    public ConcurrentQueue<string> Problems { get; } = [];

    public static async Task<ReportBrowser> OpenAsync(string report, bool webGl = true, bool isPhone = false)
    {
        string[] graphics = webGl ? ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"] : ["--disable-3d-apis"];
        string[] asRoot = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        IBrowser browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = FindProgram(),
            DefaultViewport = isPhone
                ? new() { Width = 390, Height = 800, HasTouch = true, IsMobile = true }
                : new() { Width = 1360, Height = 1000 },
            Timeout = PatienceMs,
            Args = [.. Offline, .. graphics, .. asRoot],
        });
        var opened = new ReportBrowser(browser, await browser.NewPageAsync());
        try
        {
            await opened.LoadAsync(new Uri(report).AbsoluteUri);
            return opened;
        }
        catch
        {
            await opened.DisposeAsync();
            throw;
        }
    }

    /// <summary>The value of a JavaScript expression of <c>each</c>, for each element that the selector finds.</summary>
    public Task<T[]> EachAsync<T>(string selector, string expression) =>
        page.EvaluateFunctionAsync<T[]>(
            $"selector => [...document.querySelectorAll(selector)].map(each => {expression})", selector);

    /// <summary>Swipes upwards from the middle of an element, and gives the pixels that the page scrolled.</summary>
    public async Task<double> ScrollBySwipeAsync(string selector)
    {
        double before = await page.EvaluateFunctionAsync<double>(
            "selector => (document.querySelector(selector).scrollIntoView({ block: 'center' }), scrollY)", selector);
        await page.Touchscreen.TouchStartAsync(220, 420);
        for (int y = 400; y > 250; y -= 20)
        {
            await page.Touchscreen.TouchMoveAsync(220, y);
        }

        await page.Touchscreen.TouchEndAsync();
        return await page.EvaluateExpressionAsync<double>("scrollY") - before;
    }

    public ValueTask DisposeAsync() => browser.DisposeAsync();

    private static string FindProgram() =>
        Environment.GetEnvironmentVariable("FGSIM_CHROMIUM")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => Programs.Select(program => Path.Combine(folder, program)))
            .FirstOrDefault(File.Exists)
        ?? throw new FileNotFoundException("Chromium is not on the PATH, and FGSIM_CHROMIUM is not set.");

    private async Task LoadAsync(string address)
    {
        page.DefaultTimeout = page.DefaultNavigationTimeout = PatienceMs;
        page.PageError += (_, error) => Problems.Enqueue(error.Message);
        page.Console += (_, entry) => NoteIf(entry.Message.Type == ConsoleType.Error, entry.Message.Text);
        page.Request += (_, sent) => NoteIf(
            sent.Request.Url != address && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal), sent.Request.Url);
        await page.GoToAsync(address);
        if (Problems.IsEmpty)
        {
            await page.WaitForSelectorAsync("body[data-drawn]");
        }
    }

    private void NoteIf(bool isProblem, string text)
    {
        if (isProblem)
        {
            Problems.Enqueue(text);
        }
    }
}
