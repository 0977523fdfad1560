using System.CommandLine;
using LcdEmu.Reports;
using LcdEmu.Traces;

namespace LcdEmu.Cli;

/// <summary><c>lcdemu modules</c>.</summary>
internal sealed class ModulesCommand : Command
{
    public ModulesCommand(Terminal terminal) : base("modules", "List the modules, or describe one in full")
    {
        var name = new Argument<string>("NAME")
        {
            Arity = ArgumentArity.ZeroOrOne,
            Description = "A part number, a generic name or a JSON file",
        };
        Option<string> format = Usage.Format("text", "json");
        Add(name);
        Add(format);
        SetAction(parsed =>
        {
            ModuleSpec? module = parsed.GetValue(name) is { } given ? ModuleFile.Resolve(given) : null;
            if (parsed.ReadFormat(format) == "text")
                terminal.Write(module is null ? ReferenceText.Catalogue() : ReferenceText.Module(module));
            else
                terminal.Output.Write(
                    module is null ? JsonReport.ToJson(ModuleSpec.Catalogue) : ModuleFile.ToJson(module).TrimEnd() + "\n");
        });
    }
}
