// Just enough JSON to read the requests that `transversal crossval` sends, and to write the replies.
#pragma once

#include <istream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

struct Json {
    // A string or a number. Escapes are left as they are: a request spells each name in one way, and the
    // answer can repeat that spelling.
    std::string text;
    std::string key;          // set on the members of an object
    std::vector<Json> items;  // of a list or an object

    const Json* find(const std::string& name) const {
        for (const Json& item : items)
            if (item.key == name) return &item;
        return nullptr;
    }

    // A missing member reads as an empty one.
    const Json& operator[](const std::string& name) const {
        static const Json empty;
        const Json* member = find(name);
        return member ? *member : empty;
    }

    static Json read(std::istream& in) {
        Json value;
        char c = next(in >> std::ws);
        if (c == '[' || c == '{') {
            const char close = c == '[' ? ']' : '}';
            while ((in >> std::ws).peek() != close) {
                if (!value.items.empty()) expect(in, ',');
                std::string key;
                if (close == '}') {
                    key = read(in).text;
                    expect(in, ':');
                }
                value.items.push_back(read(in));
                value.items.back().key = key;
            }
            next(in);
        } else if (c == '"') {
            while ((c = next(in)) != '"') {
                value.text += c;
                if (c == '\\') value.text += next(in);
            }
        } else {
            value.text = c;
            while (std::string(",]} \t\r\n").find(in.peek()) == std::string::npos) value.text += next(in);
        }
        return value;
    }

private:
    static char next(std::istream& in) {
        char c;
        if (!in.get(c)) throw std::runtime_error("the request ends too soon");
        return c;
    }

    static void expect(std::istream& in, char c) {
        if (next(in >> std::ws) != c) throw std::runtime_error(std::string("expected ") + c);
    }
};

inline std::string in_quotes(const std::string& text) { return '"' + text + '"'; }

// A list of the items, each turned into JSON by `write`.
template <class Items, class Write>
std::string list_of(const Items& items, Write write) {
    std::string text;
    for (const auto& item : items) text += (text.empty() ? "" : ", ") + write(item);
    return '[' + text + ']';
}

// The members of an object, each already in JSON.
using Members = std::vector<std::pair<std::string, std::string>>;

inline std::string object_of(const Members& members) {
    std::string text;
    for (const auto& [key, value] : members) text += (text.empty() ? "" : ", ") + in_quotes(key) + ": " + value;
    return '{' + text + '}';
}
