// lcdemu-ino OUTPUT TAB...: joins the tabs of a sketch into one C++ file, as the Arduino IDE does.
//
// A function that is used above its definition is declared just before each declaration that uses it, and on the same line.
// So the compiler's line numbers hold, and a sketch that is already valid C++ is left as it is.
#include <cctype>
#include <cstdio>
#include <fstream>
#include <iterator>
#include <string>
#include <vector>

namespace {

struct Token {
    std::string text;
    std::size_t at;
};

// One declaration or definition at file scope.
using Item = std::vector<Token>;

bool is_word(char c) { return std::isalnum(static_cast<unsigned char>(c)) || c == '_'; }

std::size_t after(const std::string &source, const std::string &closer, std::size_t from)
{
    std::size_t found = source.find(closer, from);
    return found == std::string::npos ? source.size() : found + closer.size();
}

// The end of a literal or of a line, either of which a backslash continues.
std::size_t after_unescaped(const std::string &source, char closer, std::size_t i)
{
    for (; i < source.size() && source[i] != closer && source[i] != '\n'; i++) {
        if (source[i] == '\\')
            i += source.compare(i + 1, 2, "\r\n") == 0 ? 2 : 1;
        else if (closer == '\n' && source.compare(i, 2, "/*") == 0)
            i = after(source, "*/", i + 2) - 1;
    }
    return i + 1;
}

// Leaves out blanks, comments, literals and directives.
std::vector<Token> tokens_of(const std::string &source)
{
    std::vector<Token> tokens;
    for (std::size_t i = 0, end; i < source.size(); i = end) {
        end = i + 1;
        if (source.compare(i, 2, "/*") == 0) {
            end = after(source, "*/", i + 2);
        } else if (source.compare(i, 2, "//") == 0) {
            end = after(source, "\n", i);
        } else if (source.compare(i, 2, "R\"") == 0) {
            std::size_t open = after(source, "(", i);
            end = after(source, ")" + source.substr(i + 2, open - i - 3) + "\"", open);
        } else if (source[i] == '#' || source[i] == '"' || source[i] == '\'') {
            end = after_unescaped(source, source[i] == '#' ? '\n' : source[i], i + 1);
        } else if (!std::isspace(static_cast<unsigned char>(source[i]))) {
            while (is_word(source[i]) && end < source.size() && is_word(source[end]))
                end++;
            tokens.push_back({source.substr(i, end - i), i});
        }
    }
    return tokens;
}

// The place of the brace that opens the item's body, if it defines a function. Otherwise 0.
std::size_t body_of(const Item &item)
{
    for (std::size_t i = 1; i < item.size() && item[i].text != "="; i++) {
        if (item[i].text == "{")
            return item[i - 1].text == ")" ? i : 0;
    }
    return 0;
}

std::vector<Item> items_of(const std::vector<Token> &tokens)
{
    std::vector<Item> items(1);
    int depth = 0;
    bool has_parameters = false;
    for (const Token &token : tokens) {
        const std::string &text = token.text;
        items.back().push_back(token);
        has_parameters |= depth == 0 && text == "(";
        depth += (text == "{") - (text == "}");
        bool ends_block = text == "}" && (has_parameters || items.back()[0].text == "namespace" || items.back()[0].text == "extern");
        if (depth == 0 && (text == ";" || ends_block)) {
            items.emplace_back();
            has_parameters = false;
        }
    }
    return items;
}

// The name of the free function that the item defines, or "". Like the IDE, this passes over default arguments.
std::string function_of(const Item &item)
{
    std::size_t body = body_of(item);
    for (std::size_t i = 2; i < body; i++) {
        if (item[i].text == "(" && item[i - 1].text != "__attribute__" && item[i - 1].text != "(")
            return is_word(item[i - 1].text[0]) && item[i - 2].text != ":" && item[i - 2].text != "~" ? item[i - 1].text : "";
    }
    return "";
}

std::string prototype_of(const Item &item)
{
    std::string text = item[0].text;
    for (std::size_t i = 1; i < body_of(item); i++)
        text += (item[i].at == item[i - 1].at + item[i - 1].text.size() ? "" : " ") + item[i].text;
    return text + "; ";
}

bool uses(const Item &item, const std::string &name)
{
    for (std::size_t i = 1; i < item.size(); i++) {
        if (item[i].text == name && item[i - 1].text != ".")
            return true;
    }
    return false;
}

std::string with_prototypes(const std::string &source)
{
    std::vector<Item> items = items_of(tokens_of(source));
    std::string result;
    std::size_t copied = 0;
    for (std::size_t user = 0; user < items.size(); user++) {
        for (std::size_t later = user + 1; later < items.size(); later++) {
            std::string name = function_of(items[later]);
            if (name.empty() || !uses(items[user], name))
                continue;
            result += source.substr(copied, items[user][0].at - copied) + prototype_of(items[later]);
            copied = items[user][0].at;
        }
    }
    return result + source.substr(copied);
}

int fail(const char *verb, const char *path)
{
    std::fprintf(stderr, "lcdemu-ino: cannot %s '%s'.\n", verb, path);
    return 2;
}

}

int main(int argc, char **argv)
{
    if (argc < 3) {
        std::fputs("Usage: lcdemu-ino OUTPUT TAB...\n", stderr);
        return 2;
    }

    std::string source = "#include <Arduino.h>\n";
    for (int i = 2; i < argc; i++) {
        std::ifstream file(argv[i], std::ios::binary);
        if (!file)
            return fail("read", argv[i]);
        std::string tab(std::istreambuf_iterator<char>(file), {});
        source += "#line 1 \"" + std::string(argv[i]) + "\"\n" + tab.substr(tab.compare(0, 3, "\xEF\xBB\xBF") == 0 ? 3 : 0) + "\n";
    }

    std::ofstream output(argv[1], std::ios::binary);
    return output << with_prototypes(source) << std::flush ? 0 : fail("write", argv[1]);
}
