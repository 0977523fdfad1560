using System.CommandLine;
using LcdEmu.Reports;

namespace LcdEmu.Cli;

/// <summary><c>lcdemu explain</c>.</summary>
internal sealed class ExplainCommand : Command
{
    public ExplainCommand(Terminal terminal) : base("explain", "List the rules, or say what one means and how to fix it")
    {
        var id = new Argument<string>("RULE") { Arity = ArgumentArity.ZeroOrOne, Description = "A rule's id, such as while-busy" };
        Option<string> format = Usage.Format("text", "json");
        Add(id);
        Add(format);
        SetAction(parsed =>
        {
            Rule? rule = parsed.GetValue(id) is { } given ? Rule.Find(given) : null;
            if (parsed.ReadFormat(format) == "text")
                terminal.Write(rule is null ? ReferenceText.Rules() : ReferenceText.Explain(rule));
            else
                terminal.Output.Write(JsonReport.ToJson(rule is null ? Rule.All : [rule]));
        });
    }
}
