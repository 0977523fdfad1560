// String, Print, and numbers as text.
#include <algorithm>
#include <cstdarg>
#include <utility>

#include <Arduino.h>

namespace {

std::string format(const char *pattern, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    std::string text(std::max(vsnprintf(nullptr, 0, pattern, arguments), 0), '\0');
    vsnprintf(text.data(), text.size() + 1, pattern, again);
    va_end(again);
    return text;
}

}

String::String(unsigned long long value, unsigned char base)
{
    unsigned radix = base < 2 || base > 36 ? 10 : base;
    do
        text_.insert(0, 1, "0123456789abcdefghijklmnopqrstuvwxyz"[value % radix]);
    while (value /= radix);
}

String::String(long long value, unsigned char base)
{
    // In other bases a negative number shows its bits, and a board's long has 32.
    auto bits = static_cast<unsigned long long>(value);
    if (value < 0 && base == 10)
        *this = "-" + String(-bits);
    else
        *this = String(value < 0 && value >= INT32_MIN ? bits & UINT32_MAX : bits, base);
}

String::String(double value, unsigned char decimals)
{
    // A tie rounds away from zero, as in Arduino's Print.
    char text[600];
    text_ = dtostrf(value == 0 || isinf(value) ? value : nextafter(value, 2 * value), 0, decimals, text);
}

void String::toCharArray(char *buffer, unsigned size) const
{
    if (size > 0)
        buffer[text_.copy(buffer, size - 1)] = '\0';
}

String String::substring(unsigned from, unsigned to) const
{
    if (from > to)
        std::swap(from, to);
    return from < length() ? text_.substr(from, to - from).c_str() : "";
}

void String::remove(unsigned from, unsigned count) { text_.erase(std::min(from, length()), count); }

void String::trim()
{
    const char *blanks = " \t\n\v\f\r";
    text_.erase(text_.find_last_not_of(blanks) + 1).erase(0, text_.find_first_not_of(blanks));
}

void String::toUpperCase() { std::transform(text_.begin(), text_.end(), text_.begin(), [](unsigned char c) { return toupper(c); }); }

void String::toLowerCase() { std::transform(text_.begin(), text_.end(), text_.begin(), [](unsigned char c) { return tolower(c); }); }

long String::toInt() const { return atol(c_str()); }

float String::toFloat() const { return strtof(c_str(), nullptr); }

size_t Print::write(const uint8_t *bytes, size_t count)
{
    size_t written = 0;
    while (written < count && write(bytes[written]))
        written++;
    return written;
}

size_t Print::printf(const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    std::string text = format(pattern, arguments);
    va_end(arguments);
    return write(text.data(), text.size());
}

char *ltoa(long value, char *text, int base) { return strcpy(text, String(value, base).c_str()); }

char *ultoa(unsigned long value, char *text, int base) { return strcpy(text, String(value, base).c_str()); }

char *itoa(int value, char *text, int base) { return ltoa(value, text, base); }

char *utoa(unsigned value, char *text, int base) { return ultoa(value, text, base); }

char *dtostrf(double value, signed char width, unsigned char decimals, char *text)
{
    sprintf(text, "%*.*f", width, decimals, value);
    return text;
}
