using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace LcdEmu.Tests.Reports.Html;

/// <summary>The chromium on PATH, started when a test first needs it.</summary>
public sealed class Browser : IAsyncLifetime
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("lcdemu-");
    private IPlaywright _playwright;
    private IBrowser _chromium;

    public Task InitializeAsync() => Task.CompletedTask;

    /// <summary>Opens the page from a file and uses it. It must log nothing, throw nothing and ask for nothing else.</summary>
    public async Task Visit(string html, Func<IPage, Task> use)
    {
        Assertions.SetDefaultExpectTimeout(30_000);
        _playwright ??= await Playwright.CreateAsync();
        _chromium ??= await _playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = ToolFactAttribute.Find("chromium"),
            Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
        });
        string path = Path.Combine(_folder.FullName, "report.html");
        await File.WriteAllTextAsync(path, html);

        await using IBrowserContext context = await _chromium.NewContextAsync(new() { Offline = true });
        IPage page = await context.NewPageAsync();
        var events = new ConcurrentQueue<string>();
        page.Console += (_, message) => events.Enqueue(message.Text);
        page.PageError += (_, error) => events.Enqueue(error);
        page.Request += (_, request) => events.Enqueue(request.Url);
        string address = new Uri(path).AbsoluteUri;
        await page.GotoAsync(address);
        await use(page);
        Assert.Equal([address], events);
    }

    public async Task DisposeAsync()
    {
        if (_chromium is not null)
            await _chromium.DisposeAsync();
        _playwright?.Dispose();
        _folder.Delete(recursive: true);
    }
}
