using LcdEmu.Traces;
using static LcdEmu.Tests.CaptureFixture;

namespace LcdEmu.Tests;

public class I2cTableTests
{
    private const string Frames = "name,type,start_time,duration,\"ack\",\"address\",\"read\",\"data\"\n";
    private const string Packets = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n";

    [Fact]
    public void A_frame_table_times_each_byte_at_its_acknowledge_and_skips_other_analysers()
    {
        var table = Read(Frames + """
            "I2C","start",0.001,4e-08,,,,
            "I2C","address",0.00101,8.5e-05,true,0x3C,false,
            "Async Serial","data",0.00105,1e-4,,,,0x55
            "I2C","data",0.0011,8.5e-05,true,,,0x00000000000000AE
            "I2C","start",0.0012,4e-08,,,,
            "I2C","address",0.00121,8.5e-05,true,0x3C,true,
            "I2C","data",0.0013,8.5e-05,false,,,0x80
            "I2C","stop",0.0014,4e-08,,,,
            """);

        Assert.Equal("S @78+ AE+ S @79+ 80- P", table.Transfers);
        Assert.Equal([1000, 1090, 1180, 1200, 1290, 1380, 1400], table.Rows.Select(row => row.Time.Picoseconds / 1e6));
    }

    [Fact]
    public void A_frame_table_gets_the_starts_and_the_stop_that_it_lacks() => Assert.Equal(
        "S @4E+ 08+ P", Read(Frames + "I2C,data,0,0,true,,,0x01\nI2C,address,1,0,TRUE,0x27,FALSE,\nI2C,data,2,0,TRUE,,,0x08\n").Transfers);

    [Fact]
    public void A_packet_table_gets_a_start_an_address_and_a_stop_for_each_packet() => Assert.Equal(
        "S @4E+ 08+ 0C+ P S @4E+ 18+ P S @4F+ 80- P S @7E- P S @7E- 01- P",
        Read(Packets + """
            0.0010,0,0x4E,0x08,Write,ACK
            0.0011,0,0x4E,0x0C,Write,ACK
            0.0013,1,0x4E,0x18,Write,ACK
            0.0015,2,0x4F,0x80,Read,NAK
            0.0017,,0x7E,,Write,NAK
            0.0019,,0x7E,,Write,NAK
            0.0020,4,0x7E,0x01,Write,NAK
            """).Transfers);

    [Fact]
    public void Packets_that_share_one_number_are_parted_by_their_gaps() => Assert.Equal(
        "S @78+ 00+ 38+ P S @78+ 40+ 48+ P",
        Read(Packets + """
            0.00100,0,0x3C,0x00,Write,ACK
            0.00109,0,0x3C,0x38,Write,ACK
            0.00129,0,0x3C,0x40,Write,ACK
            0.00138,0,0x3C,0x48,Write,ACK
            """).Transfers);

    [Theory]
    [InlineData("0x4E Write", "4E")]
    [InlineData("0x27 Write", "4E")]
    [InlineData("0x3C Write", "78")]
    [InlineData("0x78 Write", "78")]
    [InlineData("0x3C Write,0xD0 Write", "3C D0")]
    [InlineData("0x48 Write,0x3F Write", "90 7E")]
    [InlineData("0x3C Write,0x48 Write,0x48 Read", "78 90 91")]
    [InlineData("0x3C Write,0x3D Read,0x4E Write", "3C 3D 4E")]
    [InlineData("0x4E Write,0x4E Read", "4E 4F")]
    public void Addresses_of_7_and_of_8_bits_are_told_apart(string transfers, string onTheWire)
    {
        var rows = transfers.Split(',').Select((transfer, i) => $"{i},{i},{transfer.Replace(" ", ",0x00,")},ACK\n");

        var addresses = Read(Packets + string.Concat(rows)).Rows.Where(row => row.Kind == I2cRowKind.Address);

        Assert.Equal(onTheWire, string.Join(' ', addresses.Select(row => $"{row.Value:X2}")));
    }

    [Theory]
    [InlineData("0x4E|0x04|0x34|0x2C|0x20|0x22|0x0D")]
    [InlineData("78|4|52|44|32|34|13")]
    [InlineData("0b  0100  1110|0b00000100|0b00110100|0b00101100|0b00100000|0b00100010|0b00001101")]
    [InlineData("N|'4'|4|COMMA|' '|\"|\\r")]
    [InlineData("N|\\x04|4|\",\"|' '|\"\"\"\"|'13'")]
    [InlineData("N (0x4E)|'4' (0x04)|4 (0x34)|COMMA (0x2C)|' ' (0x20)|\" (0x22)|\\r (0x0D)")]
    public void Every_radix_gives_the_same_bytes(string addressAndBytes)
    {
        string[] cells = addressAndBytes.Split('|');

        var table = Read(Packets + Lines(6, i => $"{i},0,{cells[0]},{cells[i + 1]},Write,ACK"));

        Assert.Equal("S @4E+ 04+ 34+ 2C+ 20+ 22+ 0D+ P", table.Transfers);
    }

    [Theory]
    [InlineData(Packets + "0,0,8,4,Write,ACK\n", "radix is ambiguous")]
    [InlineData(Packets + "0,0,0x3C,0x00,Write,ACK\n1,1,0x4E,0x00,Write,ACK\n", "addresses are ambiguous")]
    [InlineData(Packets + "0,0,0xD0,0x00,Write,ACK\n1,1,0x27,0x00,Write,ACK\n", "line 3: the address '0x27' does not fit")]
    [InlineData(Packets + "0,0,0x4E,0x100,Write,ACK\n", "line 2: '0x100' under 'Data' is not a byte")]
    [InlineData(Packets + "0,0,0x4E,0x00,Write,maybe\n", "line 2: 'maybe' makes no sense")]
    [InlineData(Packets + "1,0,0x4E,0x00,Write,ACK\n0,1,0x4E,0x00,Write,ACK\n", "line 3: time runs backwards")]
    [InlineData(Frames + "A,address,0,0,true,0x27,false,\nB,address,1,0,true,0x50,false,\n", "line 3: 'B' is a second I²C analyser")]
    [InlineData(Frames + "A,address,0,0,true,0xD0,false,\n", "line 2: '0xD0' is not a 7-bit address")]
    [InlineData(Frames + "A,start,0,0,,,,\n", "empty")]
    public void A_faulty_or_ambiguous_table_is_refused_for_its_reason(string text, string message) =>
        Assert.Contains(message, Refusal(text));

    [Theory]
    [InlineData(Packets + "0,0,0x4E,0x08,Write,ACK\n1,1,0x4E,0x0C,Write,AC", "line 3")]
    [InlineData(Frames + "I2C,address,0,0,true,0x27,false,\nI2C,data,1,0,true,,,0x08\nI2C,data,2,0,true,,,0x0", "line 4")]
    public void A_byte_that_is_cut_off_is_left_out(string text, string place)
    {
        var table = Read(text);

        Assert.Equal(("S @4E+ 08+ P", place), (table.Transfers, table.CutOffAt));
    }
}
