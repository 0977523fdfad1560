// Arduino's String, over the standard one.
#ifndef String_class_h
#define String_class_h

#include <string>

class __FlashStringHelper;
#define F(text) (reinterpret_cast<const __FlashStringHelper *>(text))

class String {
public:
    String(const char *text = "") : text_(text ? text : "") {}
    String(const __FlashStringHelper *text) : String(reinterpret_cast<const char *>(text)) {}
    explicit String(char c) : text_(1, c) {}
    explicit String(int value, unsigned char base = 10) : String(static_cast<long long>(value), base) {}
    explicit String(long value, unsigned char base = 10) : String(static_cast<long long>(value), base) {}
    explicit String(long long value, unsigned char base = 10);
    explicit String(unsigned value, unsigned char base = 10) : String(static_cast<unsigned long long>(value), base) {}
    explicit String(unsigned long value, unsigned char base = 10) : String(static_cast<unsigned long long>(value), base) {}
    explicit String(unsigned long long value, unsigned char base = 10);
    explicit String(double value, unsigned char decimals = 2);

    const char *c_str() const { return text_.c_str(); }
    unsigned length() const { return static_cast<unsigned>(text_.size()); }
    bool reserve(unsigned) { return true; }
    char charAt(unsigned index) const { return index < length() ? text_[index] : '\0'; }
    char operator[](unsigned index) const { return charAt(index); }
    void toCharArray(char *buffer, unsigned size) const;

    template <class T> bool concat(const T &value) { return text_ += String(value).text_, true; }
    template <class T> String &operator+=(const T &value) { return concat(value), *this; }
    template <class T> String operator+(const T &value) const { return String(*this) += value; }
    friend String operator+(const char *left, const String &right) { return String(left) += right; }

    bool equals(const String &other) const { return text_ == other.text_; }
    bool operator==(const String &other) const { return equals(other); }
    bool operator!=(const String &other) const { return !equals(other); }
    bool startsWith(const String &start) const { return text_.compare(0, start.length(), start.text_) == 0; }
    template <class T>
    int indexOf(const T &part, unsigned from = 0) const { return static_cast<int>(text_.find(String(part).text_, from)); }

    String substring(unsigned from, unsigned to = ~0u) const;
    void remove(unsigned from, unsigned count = ~0u);
    void trim();
    void toUpperCase();
    void toLowerCase();
    long toInt() const;
    float toFloat() const;

private:
    std::string text_;
};

#endif
