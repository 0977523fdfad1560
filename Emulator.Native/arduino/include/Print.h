#ifndef Print_h
#define Print_h

#include <stdint.h>
#include <string.h>

#include "Printable.h"
#include "WString.h"

#define DEC 10
#define HEX 16
#define OCT 8
#define BIN 2

class Print {
public:
    virtual ~Print() = default;

    virtual size_t write(uint8_t value) = 0;
    virtual size_t write(const uint8_t *bytes, size_t count);
    size_t write(const char *text) { return text ? write(text, strlen(text)) : 0; }
    size_t write(const char *text, size_t count) { return write(reinterpret_cast<const uint8_t *>(text), count); }
    virtual int availableForWrite() { return 0; }
    virtual void flush() {}

    size_t print(const char *text) { return write(text); }
    size_t print(const __FlashStringHelper *text) { return print(String(text)); }
    size_t print(const String &text) { return write(text.c_str(), text.length()); }
    size_t print(const Printable &value) { return value.printTo(*this); }
    size_t print(char c) { return write(static_cast<uint8_t>(c)); }
    size_t print(unsigned char value, int base = DEC) { return number(value, base); }
    size_t print(int value, int base = DEC) { return number(value, base); }
    size_t print(unsigned value, int base = DEC) { return number(value, base); }
    size_t print(long value, int base = DEC) { return number(value, base); }
    size_t print(unsigned long value, int base = DEC) { return number(value, base); }
    size_t print(long long value, int base = DEC) { return number(value, base); }
    size_t print(unsigned long long value, int base = DEC) { return number(value, base); }
    size_t print(double value, int decimals = 2) { return print(String(value, static_cast<unsigned char>(decimals))); }
    size_t printf(const char *format, ...) __attribute__((format(printf, 2, 3)));

    size_t println() { return write("\r\n"); }
    template <class... T> size_t println(const T &...arguments)
    {
        size_t count = print(arguments...);
        return count + println();
    }

    int getWriteError() { return write_error_; }
    void clearWriteError() { setWriteError(0); }

protected:
    void setWriteError(int error = 1) { write_error_ = error; }

private:
    template <class T> size_t number(T value, int base)
    {
        String digits(value, static_cast<unsigned char>(base));
        digits.toUpperCase();
        return base == 0 ? write(static_cast<uint8_t>(value)) : print(digits);
    }

    int write_error_ = 0;
};

#endif
