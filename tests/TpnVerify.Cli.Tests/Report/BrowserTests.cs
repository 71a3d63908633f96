using System.Text;
using System.Xml;
using System.Xml.Linq;
using Microsoft.Playwright;
using TpnVerify.Testing;

namespace TpnVerify.Cli.Tests.Report;

/// <summary>Opens reports from the disk in Chromium. Every test fails on a request for anything but the page, and on a console error.</summary>
[Category(Categories.Validation)]
internal sealed class BrowserTests : ReportFixture
{
    private readonly List<string> _complaints = [];
    private IPlaywright _playwright;
    private IBrowser _browser;

    [OneTimeSetUp]
    public async Task StartChromium()
    {
        string program = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => new[] { "chromium", "chromium-browser" }, Path.Combine).FirstOrDefault(File.Exists);
        if (program is null)
        {
            Assert.Ignore("Chromium is not on the PATH.");
        }

        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = program,
            Args = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
        });
    }

    [OneTimeTearDown]
    public async Task StopChromium()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }

    [TearDown]
    public void ExpectNoComplaint() => Assert.That(_complaints, Is.Empty);

    [Test]
    public async Task TheStepperMovesTokensForwardsAndBack()
    {
        Run("check", Net(Chain), "--property", "never r").Expect(1);
        var page = await Open();
        async Task<string> State() => await page.Locator(".stepper output").TextContentAsync() + " | "
            + string.Join(',', await Task.WhenAll(Enumerable.Range(0, 3).Select(place => page.Locator($".stage [data-id=place_{place}] text").Last.TextContentAsync())));

        Assert.That(await State(), Is.EqualTo("Step 0 of 2, at 0: initial state | ●,,"));
        int travelling = await page.EvaluateAsync<int>("() => { document.querySelector('[data-go=next]').click(); return document.querySelectorAll('.token').length; }");
        Assert.That(travelling, Is.EqualTo(2));
        Assert.That(await State(), Is.EqualTo("Step 1 of 2, at 2: a | ,●,"));
        await page.Locator(".stepper").PressAsync("ArrowRight");
        Assert.That(await State(), Is.EqualTo("Step 2 of 2, at 5: b | ,,●●"));
        Assert.That(await page.Locator(".fired").GetAttributeAsync("data-id"), Is.EqualTo("transition_1"));
        await page.GetByRole(AriaRole.Button, new() { Name = "Back" }).ClickAsync();
        Assert.That(await State(), Is.EqualTo("Step 1 of 2, at 2: a | ,●,"));
        await page.GetByRole(AriaRole.Button, new() { Name = "Play" }).ClickAsync();
        await Assertions.Expect(page.Locator(".stepper output")).ToContainTextAsync("Step 2");
    }

    [Test]
    public async Task AFailingTrainHasItsVerdictsOnTheFirstScreenAndStepsToTheHazard()
    {
        Run("check", Repository.PathOf("nets/heavy-haul/supervisor.htpn"), "--set", "supervised=false", "--set", "segments=4").Expect(1);
        var page = await Open();

        await Assertions.Expect(page.Locator("#verdict")).ToBeInViewportAsync(new() { Ratio = 1 });
        await Assertions.Expect(page.Locator("#summary table").First).ToBeInViewportAsync(new() { Ratio = 1 });
        Assert.That(await page.EvaluateAsync<bool>("() => document.documentElement.scrollWidth <= innerWidth"), "The page is wider than the window.");
        var stepper = page.Locator(".stepper").First;
        await stepper.GetByRole(AriaRole.Button, new() { Name = "Last" }).ClickAsync();
        await Assertions.Expect(stepper.Locator(".changed", new() { HasText = "speed" }).First).ToContainTextAsync(new System.Text.RegularExpressions.Regex(@"= 7[0-9.]+ km/h"));
    }

    [Test]
    public async Task ItPrintsWithoutControlsAndWithNothingCutOff()
    {
        Run("check", LinkModel(), "--vary", "slowest=2s..6s:1s", "--order", "1").Expect(1);
        var page = await Open();
        await page.SetViewportSizeAsync(680, 990);
        await page.EmulateMediaAsync(new() { Media = Media.Print });

        Assert.That(await page.Locator("button:visible").CountAsync(), Is.Zero);
        Assert.That(await page.Locator("tr.step:visible").CountAsync(), Is.EqualTo(await page.Locator("tr.step").CountAsync()).And.Positive);
        Assert.That(await page.EvaluateAsync<bool>("() => document.documentElement.scrollWidth <= innerWidth"), "The page is wider than the paper.");
        string pdf = Encoding.Latin1.GetString(await page.PdfAsync(new() { PreferCSSPageSize = true }));
        Assert.That(pdf, Does.StartWith("%PDF"));
        Assert.That(pdf.Split("/Type /Page\n").Length - 1, Is.InRange(3, 15));
    }

    [Test]
    public async Task NamesStayTextInHtmlSvgAndDot()
    {
        string[] names = ["<script>", "a\"b", "</svg><img src=x onerror=alert(1)>", "--><b>&amp;'"];
        string model = Net($"net {{{names[2]}}}\npl {{{names[0]}}} (1)\ntr {{{names[2]}}} [1,2] {{{names[0]}}} -> {{{names[1]}}}\ntr {{{names[3]}}} [1,1] {{{names[1]}}} -> end\n");
        Run("check", model, "--property", "no deadlock").Expect(1);
        var page = await Open();
        await page.GetByRole(AriaRole.Button, new() { Name = "Next" }).ClickAsync();

        Assert.That(await page.Locator("script").CountAsync(), Is.EqualTo(1));
        Assert.That(await page.Locator("img, b").CountAsync(), Is.Zero);
        Assert.That(await page.Locator(".stepper output").TextContentAsync(), Does.EndWith(names[2]));
        Assert.That(await page.Locator("#model svg text").AllTextContentsAsync(), Is.SupersetOf(new[] { names[0], names[1], names[3] }));
        Assert.That(await page.Locator("#state-space code").AllTextContentsAsync(), Is.SupersetOf(names[..2]));
        foreach (var (name, text) in Contents().Where(file => Path.GetExtension(file.Key) is ".svg" or ".dot"))
        {
            Assert.That(text, Does.Not.Contain("<script>").And.Not.Contain("<img"), name);
            using var reader = XmlReader.Create(new StringReader(text), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
            Assert.That(name.EndsWith(".dot", StringComparison.Ordinal) ? text.Replace("&quot;", "\"") : XElement.Load(reader).Value, Does.Contain("a\"b"), name);
        }
    }

    /// <summary>DejaVu Sans is what a bare Linux shows in place of Arial.</summary>
    [Test]
    public async Task NoTextOfAPlotIsClippedInAWideFont()
    {
        string model = Scratch.Write("plots.htpn", """
            place p = 1
            place q
            var x: 0..9 = 1
            transition t: p -> q in [1 s, 2 s] do x = 5
            property stays: never q
            plot "Two": x as "speed", 2 * x as "limit"
            plot "Filtered first rate for the fifth trailer, with a title that is just as long as it may be": x * k as "a label of which no two fit in a row, at 1 + 1" for k in 1..40
            timeline "Lanes whose labels push the frame far to the right": x * k as "first filter rate of the trailer" for k in 1..3
            """);
        Run("check", model).Expect(1);
        var page = await Open();

        string[] texts = await page.EvaluateAsync<string[]>("""
            () => [...document.querySelectorAll('svg [clip-path] text')].map(text => {
                text.style.fontFamily = 'DejaVu Sans';
                const svg = text.ownerSVGElement, box = text.getBoundingClientRect();
                const clip = svg.querySelector(text.closest('[clip-path]').getAttribute('clip-path').slice(4, -1) + ' rect');
                const at = (x, y) => new DOMPoint(x, y).matrixTransform(svg.getScreenCTM().inverse());
                const from = at(box.left, box.top), to = at(box.right, box.bottom), [x, y, width, height] = ['x', 'y', 'width', 'height'].map(key => +clip.getAttribute(key));
                const outside = Math.max(Math.max(x, 0) - from.x, to.x - Math.min(x + width, 900), y - from.y - 4, to.y - y - height - 4);
                return (outside > 0.5 ? 'clipped: ' : '') + text.textContent;
            })
            """);
        Assert.That(texts, Does.Contain("limit (ends at 10)").And.None.StartsWith("clipped"));
    }

    [Test]
    public async Task TheShippedSampleOpens()
    {
        var page = await Open(Repository.PathOf("reports/brake-pipe/index.html"));

        await Assertions.Expect(page.Locator("#verdict.holds")).ToBeInViewportAsync();
        Assert.That(await page.Locator("meta[name=generator]").GetAttributeAsync("content"), Is.EqualTo(Reports.Html.HtmlRenderer.Format));
    }

    private async Task<IPage> Open(string path = null)
    {
        _complaints.Clear();
        string address = new Uri(path ?? PagePath).AbsoluteUri;
        var page = await _browser.NewPageAsync(new() { ViewportSize = new() { Width = 1280, Height = 800 }, Offline = true });
        page.Request += (_, request) => _complaints.AddRange(request.Url == address ? [] : [$"request: {request.Url}"]);
        page.Console += (_, message) => _complaints.Add($"console: {message.Text}");
        page.PageError += (_, error) => _complaints.Add($"error: {error}");
        await page.GotoAsync(address);
        return page;
    }
}
