using System.Text.Json;
using LcdEmu.Runs;
using LcdEmu.Traces;

namespace LcdEmu.Web;

/// <summary>Every list that the page offers, so that a part added to the engine needs no change here.</summary>
internal static class Catalogue
{
    public static void Write(Utf8JsonWriter json)
    {
        json.WriteString("version", ThisRelease.Number);
        json.WriteString("defaultModule", ModuleSpec.Default.Name);
        json.WriteObjects("parts", ModuleSpec.Catalogue, (_, module) =>
        {
            json.WriteString("name", module.Name);
            json.WriteString("about", $"{module.Columns}x{module.Rows}, {module.Chip}");
        });
        json.WriteObjects("chips", Internals.Chips, (_, chip) =>
        {
            json.WriteString("part", chip.ToString());
            json.WriteStrings("modules", Internals.CommonNames(chip));
        });
        json.WriteStrings("roms", Internals.RomNames);
        json.WriteObjects("options", FormOptions.All, (_, option) =>
        {
            json.WriteString("name", option.Name);
            json.WriteString("help", option.Help);
            json.WriteStrings("choices", option.Choices);
        });
        json.WriteObjects("wirings", Internals.Wirings, (_, wiring) =>
        {
            json.WriteString("bus", wiring.Bus);
            json.WriteStrings("lines", wiring.Lines);
        });
    }
}
