using FsCheck;
using FsCheck.Fluent;
using LcdEmu.Reports;
using LcdEmu.Traces;

namespace LcdEmu.Tests.Reports.Html;

/// <summary>Holds what a page keeps equal to a plain list of everything, from which the middle is then left out.</summary>
public class ExcerptTests
{
    [SeededProperty(200)]
    public Property The_history_gives_every_word_of_every_controller_after_every_byte() => Prop.ForAll(Scene.SoundOrFaulty, scene =>
    {
        var lcd = LcdModule.Create(scene.Module, scene.Habits.Options);
        var history = new History(lcd, lcd.Now);
        var (words, applied) = (new double[2 + (2 * (Cells.Count + History.Fields.Length))], 0);
        lcd.HearBytes((in _) =>
        {
            for (; applied < history.Changes.Length; applied++)
                words[history.Changes[applied].Word] = history.Changes[applied].Value;
            double[] read = [.. lcd.Hardware.Controllers.SelectMany(chip =>
                chip.Ram.Take(Cells.Count).Select(word => (double)word).Concat(History.Fields.Select(field => field.Read(chip))))];
            Assert.True(words.AsSpan(2, read.Length).SequenceEqual(read));
        });
        scene.Drive(lcd);
    });

    [SeededProperty(15)]
    public Property It_keeps_both_ends_and_the_lines_beside_each_mark_whenever_it_is_trimmed() => Prop.ForAll(
        Gen.Choose(19_000, 45_000).ToArbitrary(), Gen.Choose(97, 200).Select(place => place * 101).ArrayOf(8).ToArbitrary(),
        Gen.Choose(700, 12_000).ToArbitrary(), (count, marked, trimmedEvery) =>
        {
            var lcd = LcdModule.Create(Recording.Midas);
            var master = new ParallelMaster(lcd);
            var excerpt = new Excerpt(new(lcd), new(lcd, lcd.Now));
            List<Instant> all = [];
            lcd.HearBytes((in what) => all.Add(what.At));
            IEnumerable<Instant> Marks() => marked.Where(line => line < all.Count).Select(line => all[line]);
            master.Initialize();
            while (all.Count < count)
            {
                master.WriteData((byte)'a');
                if (all.Count % trimmedEvery == 0)
                    excerpt.Trim(Marks());
            }
            excerpt.Trim(Marks());

            long total = excerpt.Total;
            bool IsBesideAMark(int line) => marked.Any(mark => mark < total && Math.Abs(line - mark) <= 100);
            int[] kept = [.. Enumerable.Range(0, (int)total).Where(line => line < 10_000 || line >= total - 10_000 || IsBesideAMark(line))];
            Assert.InRange(total, count - 1000, count);
            Assert.Equal(kept.Select(line => all[line]), excerpt.Lines.ToArray().Select(line => line.Time));
            Assert.Equal(
                from next in Enumerable.Range(1, kept.Length - 1)
                let first = kept[next - 1] + 1
                where kept[next] > first
                select new Omission(all[first], all[kept[next]], kept[next] - first, next),
                excerpt.Omissions);
        });
}
