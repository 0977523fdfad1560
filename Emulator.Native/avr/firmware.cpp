#include "firmware.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <libelf.h>
#include <numeric>
#include <sstream>

namespace lcdemu {
namespace {

// Where avr-gcc puts the other memories in its one address space. Fuses and lock bits follow EEPROM.
constexpr std::uint32_t ram_start = 0x800000, eeprom_start = 0x810000, eeprom_end = 0x820000;

constexpr std::size_t longest_file = 64 << 20;

class Loader {
public:
    Loader(avr_t &avr, const std::string &path) : avr_(avr), path_(path) {}

    void load()
    {
        std::string file = read();
        std::size_t first = file.find_first_not_of(" \t\r\n");
        if (first == std::string::npos)
            fail("is empty");
        if (file.compare(0, SELFMAG, ELFMAG) == 0)
            load_elf(file);
        else if (file[first] == ':')
            load_hex(file);
        else
            fail("is neither an ELF file nor an Intel HEX file");

        if (lowest_ == ram_start)
            fail("holds no program");

        // A program that starts higher up is a boot loader, and the fuses would send a reset there.
        avr_.pc = avr_.reset_pc = lowest_;
    }

private:
    [[noreturn]] void fail(const std::string &fault) const { refuse("The firmware '" + path_ + "' " + fault + "."); }

    std::string read() const
    {
        std::FILE *stream = std::fopen(path_.c_str(), "rb");
        std::string file;
        char block[4096];
        while (std::size_t count = stream && file.size() <= longest_file ? std::fread(block, 1, sizeof block, stream) : 0)
            file.append(block, count);
        if (!stream || std::ferror(stream))
            fail(std::string("cannot be read: ") + std::strerror(errno));
        if (file.size() > longest_file)
            fail("is too large to be a program for an AVR");
        std::fclose(stream);
        return file;
    }

    void load_elf(std::string &file)
    {
        elf_version(EV_CURRENT);
        Elf *elf = elf_memory(file.data(), file.size());
        const Elf32_Ehdr *header = elf32_getehdr(elf);
        if (header ? header->e_machine != EM_AVR : elf64_getehdr(elf) != nullptr)
            fail("is an ELF file for another processor, not for an AVR");
        if (header && header->e_type != ET_EXEC)
            fail("is not linked");

        std::size_t count = 0;
        const Elf32_Phdr *segments = elf32_getphdr(elf);
        if (!segments || elf_getphdrnum(elf, &count) != 0)
            fail("is a damaged ELF file");
        for (const Elf32_Phdr *segment = segments; segment < segments + count; segment++) {
            if (segment->p_type != PT_LOAD || segment->p_filesz == 0)
                continue;
            if (std::uint64_t{segment->p_offset} + segment->p_filesz > file.size())
                fail("is cut short");
            store(segment->p_paddr, reinterpret_cast<std::uint8_t *>(&file[segment->p_offset]), segment->p_filesz);
        }
        elf_end(elf);
    }

    void load_hex(const std::string &file)
    {
        enum { data, end_of_file, segment_base, segment_start, linear_base, linear_start };
        std::istringstream lines(file);
        std::uint32_t base = 0;
        std::string line;
        for (int number = 1; std::getline(lines, line); number++) {
            line.erase(line.find_last_not_of(" \t\r") + 1).erase(0, line.find_first_not_of(" \t"));
            if (line.empty())
                continue;
            std::string where = "is bad Intel HEX: line " + std::to_string(number);
            std::vector<std::uint8_t> record = record_of(line, where);
            std::uint8_t count = record[0], type = record[3];
            if (type == end_of_file)
                return;
            if (type == data)
                store(base + (record[1] << 8 | record[2]), &record[4], count);
            else if ((type == segment_base || type == linear_base) && count == 2)
                base = static_cast<std::uint32_t>(record[4] << 8 | record[5]) << (type == segment_base ? 4 : 16);
            else if (type != segment_start && type != linear_start)
                fail(where + " is a record of an unknown kind");
        }
        fail("is cut short: it has no end-of-file record");
    }

    // A count, two bytes of address, a type, the data and a checksum.
    std::vector<std::uint8_t> record_of(const std::string &line, const std::string &where) const
    {
        if (line[0] != ':' || line.size() % 2 == 0 || line.find_first_not_of("0123456789ABCDEFabcdef", 1) != std::string::npos)
            fail(where + " is not a colon followed by pairs of hex digits");
        std::vector<std::uint8_t> record;
        for (std::size_t i = 1; i < line.size(); i += 2)
            record.push_back(static_cast<std::uint8_t>(std::stoi(line.substr(i, 2), nullptr, 16)));
        if (record.empty() || record.size() != record[0] + 5u)
            fail(where + " is not as long as it says");
        if (std::accumulate(record.begin(), record.end(), 0) % 256 != 0)
            fail(where + " has a wrong checksum");
        return record;
    }

    void store(std::uint32_t address, const std::uint8_t *bytes, std::uint32_t count)
    {
        if (count > 0 && address < ram_start) {
            require_fit("flash", address + count, avr_.flashend + 1);
            std::copy_n(bytes, count, avr_.flash + address);
            lowest_ = std::min(lowest_, address);
        } else if (count > 0 && address >= eeprom_start && address < eeprom_end) {
            std::vector<avr_eeprom_t *> eeproms = peripherals<avr_eeprom_t>(avr_, "eeprom");
            require_fit("EEPROM", address - eeprom_start + count, eeproms.empty() ? 0 : eeproms[0]->size);
            std::copy_n(bytes, count, eeproms[0]->eeprom + (address - eeprom_start));
        }
    }

    void require_fit(const std::string &memory, std::uint32_t end, std::uint32_t size) const
    {
        if (end > size)
            fail("does not fit the " + std::to_string(size) + " bytes of " + memory + " in this MCU. Check --mcu");
    }

    avr_t &avr_;
    const std::string &path_;
    std::uint32_t lowest_ = ram_start;
};

}

void load_firmware(avr_t &avr, const std::string &path) { Loader(avr, path).load(); }

}
