// A solver for the tasks `weighted` and `it`. It reads a request and prints a certificate with its steps.
//
//   g++ -O2 -std=c++17 solver.cpp -o solver -lgmpxx -lgmp
//   transversal crossval weighted --run ./solver --require-steps
//
// It runs FindWeightIT at epsilon = 0, with long levels, on the exact weights. Line numbers are the paper's,
// and the steps are those of certificate-format.md.
#include <gmpxx.h>

#include <algorithm>
#include <deque>
#include <iostream>
#include <map>
#include <numeric>
#include <optional>
#include <random>
#include <set>
#include <unordered_map>

#include "json.hpp"

using Vertices = std::vector<int>;
using Integers = std::vector<mpz_class>;
using Steps = std::vector<Members>;
constexpr int NONE = -1;

std::string number(const mpz_class& x) { return x.get_str(); }

// A vertex with no copies is deleted, and is then in neither `blocks` nor `N`.
struct Graph {
    std::vector<std::string> names;
    std::unordered_map<std::string, int> index;
    std::vector<Vertices> blocks, N;
    std::vector<int> block_of;
    std::vector<mpq_class> w;
    Integers m;

    explicit Graph(const Json& request) {
        for (const Json& block : request["blocks"].items) {
            blocks.emplace_back();
            for (const Json& name : block.items) {
                blocks.back().push_back(index[name.text] = names.size());
                block_of.push_back(blocks.size() - 1);
                names.push_back(name.text);
            }
        }
        N.resize(names.size());
        for (const Json& edge : request["edges"].items) {
            int u = index.at(edge.items.at(0).text), v = index.at(edge.items.at(1).text);
            if (block_of[u] == block_of[v] || std::count(N[u].begin(), N[u].end(), v)) continue;
            N[u].push_back(v);
            N[v].push_back(u);
        }
        w.resize(names.size());
        for (const Json& x : request["weights"].items) (w[index.at(x.key)] = mpq_class(x.text, 10)).canonicalize();
        m.assign(names.size(), 1);
        for (const Json& x : request["multiplicities"].items) m[index.at(x.key)] = mpz_class(x.text, 10);
    }

    mpz_class copies(const Vertices& S) const {
        mpz_class sum;
        for (int v : S) sum += m[v];
        return sum;
    }

    // The blocks that still have a vertex.
    std::vector<int> remaining() const {
        std::vector<int> found;
        for (size_t U = 0; U < blocks.size(); U++)
            if (!blocks[U].empty()) found.push_back(U);
        return found;
    }

    void drop_deleted() {
        for (auto* lists : {&blocks, &N})
            for (Vertices& S : *lists)
                S.erase(std::remove_if(S.begin(), S.end(), [&](int v) { return m[v] == 0; }), S.end());
    }

    // M holds each block's chosen vertex, or NONE.
    Vertices blockers(const Vertices& M, int v) const {
        Vertices found;
        for (int u : N[v])
            if (M[block_of[u]] == u) found.push_back(u);
        return found;
    }

    std::string named(Vertices S) const {
        S.erase(std::remove(S.begin(), S.end(), NONE), S.end());
        return list_of(S, [&](int v) { return in_quotes(names[v]); });
    }
};

// FindITorBD by Haxell's alternating tree: stars whose centres want to enter M, and whose leaves are in their way.
class Tree {
public:
    struct Star {
        int centre;
        Vertices leaves;
    };
    std::vector<Star> stars;

    Tree(const Graph& G, Vertices& M) : G(G), M(M), dominated(G.N.size()), in_tree(G.blocks.size()) {}

    // Extends M to the block `root` by allowed vertices. If it cannot, `stars` dominate the tree's blocks.
    template <class Allowed>
    bool grow(int root, Allowed allowed) {
        while (!stars.empty()) pop();
        waiting.clear();
        enter(root);
        while (M[root] == NONE && !waiting.empty()) {
            const int x = waiting.front();
            waiting.pop_front();
            if (dominated[x] || !in_tree[G.block_of[x]] || !allowed(x)) continue;
            stars.push_back({x, G.blockers(M, x)});
            dominate(x, +1);
            for (int y : stars.back().leaves) dominate(y, +1), enter(G.block_of[y]);
            while (!stars.empty() && stars.back().leaves.empty()) collapse();
        }
        in_tree[root] = false;
        return M[root] != NONE;
    }

private:
    const Graph& G;
    Vertices& M;
    std::vector<int> dominated;
    std::vector<bool> in_tree;
    std::deque<int> waiting;  // holds every vertex that could be the next centre, the free ones first

    void offer(int x) { G.blockers(M, x).empty() ? waiting.push_front(x) : waiting.push_back(x); }

    void enter(int U) {
        in_tree[U] = true;
        for (int x : G.blocks[U]) offer(x);
    }

    void dominate(int v, int change) {
        for (int u : G.N[v])
            if ((dominated[u] += change) == 0 && in_tree[G.block_of[u]]) offer(u);
    }

    void drop_leaf(int y) {
        in_tree[G.block_of[y]] = false;
        dominate(y, -1);
    }

    void pop() {
        for (int y : stars.back().leaves) drop_leaf(y);
        dominate(stars.back().centre, -1);
        offer(stars.back().centre);
        stars.pop_back();
    }

    // The last centre is free. It replaces a leaf, and the stars above that leaf go.
    void collapse() {
        const int x = stars.back().centre, y = M[G.block_of[x]];
        M[G.block_of[x]] = x;
        for (; !stars.empty(); pop()) {
            Vertices& Y = stars.back().leaves;
            if (auto place = std::find(Y.begin(), Y.end(), y); place != Y.end()) {
                Y.erase(place);
                return drop_leaf(y);
            }
        }
    }
};

// Theorem 7, for integer weights and blocks of b >= 2 Delta copies. The recursion is unrolled: the way down
// does lines 2 to 9 of every call, and the way up lines 10 to 13.
class FindWeightIT {
public:
    FindWeightIT(Graph& G, const Integers& w, const mpz_class& b, Steps& steps)
        : G(G), w(w), b(b), steps(steps), M(G.blocks.size(), NONE), top(M.size()), roots(G.remaining()) {}

    Vertices run() {
        for (int U : roots) {
            top[U] = greatest(U);
            for (int v : G.blocks[U]) phi += G.m[v] * (top[U] - w[v]);
        }
        steps.push_back({{"step", in_quotes("theorem-7")}, {"epsilon", "0"}, {"phi", number(phi)}});
        Tree tree(G, M);
        while (!roots.empty()) {
            if (tree.grow(roots.back(), [&](int v) { return w[v] == top[G.block_of[v]]; }))  // lines 2 and 3
                roots.pop_back();
            else
                descend(tree);
        }
        weight = std::accumulate(top.begin(), top.end(), mpz_class());  // lines 4 and 5
        steps.push_back({{"step", in_quotes("base")}, {"transversal", G.named(M)}, {"weight", number(weight)}});
        for (; !levels.empty(); levels.pop_back()) ascend(levels.back());
        return M;  // line 13
    }

private:
    struct Level {
        Vertices D, Y;
        mpz_class t;
        size_t step;
    };
    Graph& G;
    Integers w;
    const mpz_class b;
    Steps& steps;
    Vertices M;
    Integers top;
    std::vector<int> roots;  // the blocks that M misses
    mpz_class phi, weight;
    std::vector<Level> levels;
    std::set<Vertices> seen;
    std::mt19937 random;

    mpz_class greatest(int U) const {
        return w[*std::max_element(G.blocks[U].begin(), G.blocks[U].end(), [&](int u, int v) { return w[u] < w[v]; })];
    }

    void release(int U) {
        if (M[U] != NONE) M[U] = NONE, roots.push_back(U);
    }

    void descend(const Tree& tree) {
        Vertices B{roots.back()}, centres, Y;  // line 6, and line 9: at epsilon = 0, Y is all the leaves
        for (const auto& star : tree.stars) {
            centres.push_back(star.centre);
            for (int y : star.leaves) Y.push_back(y), B.push_back(G.block_of[y]);
        }
        Vertices D = centres;
        D.insert(D.end(), Y.begin(), Y.end());
        std::sort(D.begin(), D.end());
        std::map<int, int> h;  // the number of neighbours in D, where it is not 0
        for (int d : D)
            for (int v : G.N[d]) h[v]++;

        // A long level goes on until a vertex that D does not reach is heaviest in a block of B.
        std::optional<mpz_class> t;
        for (int U : B)
            for (int v : G.blocks[U])
                if (!h.count(v) && (!t || top[U] - w[v] < *t)) t = top[U] - w[v];
        if (!t) throw std::runtime_error("the blocks are too small for the degrees");

        mpz_class drop;
        std::set<int> reached;
        for (auto [v, count] : h) {  // line 7
            w[v] -= *t * count;
            drop += *t * count * G.m[v];
            reached.insert(G.block_of[v]);
        }
        phi += drop;
        for (int U : reached) {
            phi -= b * (top[U] - greatest(U));
            top[U] = greatest(U);
            if (M[U] != NONE && w[M[U]] < top[U]) release(U);
        }
        // A few sets D can take turns for ever so long. Serving their blocks in a new order ends that.
        if (!seen.insert(D).second) {
            for (int U : reached) release(U), std::shuffle(G.blocks[U].begin(), G.blocks[U].end(), random);
            std::shuffle(roots.end() - reached.size(), roots.end(), random);
        }

        levels.push_back({D, Y, *t, steps.size()});  // line 8
        const std::string blocks = list_of(B, [](int U) { return std::to_string(U); });
        steps.push_back({{"step", in_quotes("level")}, {"B", blocks}, {"D", G.named(D)}, {"B0", blocks},
                         {"centres", G.named(centres)}, {"leaves", G.named(Y)}, {"Y", G.named(Y)},
                         {"length", number(*t)}, {"drop", number(drop)}, {"phi", number(phi)}});
    }

    void ascend(const Level& level) {
        std::vector<Vertices> swaps;
        mpz_class gain, hits;
        for (bool settled = false; !std::exchange(settled, true);)  // line 10
            for (int v : level.Y) {
                int& x = M[G.block_of[v]];
                if (x == v || !G.blockers(M, v).empty()) continue;  // line 11
                swaps.push_back({v, x});
                gain += w[v] - w[x];
                x = v;  // line 12
                settled = false;
            }
        for (int d : level.D)
            for (int v : G.N[d]) w[v] += level.t, hits += M[G.block_of[v]] == v;
        weight += gain + level.t * hits;
        Members& step = steps[level.step];
        step.insert(step.end(), {{"swaps", list_of(swaps, [&](const Vertices& swap) { return G.named(swap); })},
                                 {"gain", number(gain)}, {"hits", number(hits)}, {"weight", number(weight)}});
    }
};

// Theorem 2. Copies make the blocks equal, and a common factor makes the weights whole.
Vertices weighted(Graph& G, Steps& steps) {
    mpz_class b = 1, factor = 1;
    for (int U : G.remaining()) b = lcm(b, G.copies(G.blocks[U]));
    for (int U : G.remaining()) {
        const mpz_class times = b / G.copies(G.blocks[U]);
        for (int v : G.blocks[U]) G.m[v] *= times;
    }
    for (const mpq_class& x : G.w) factor = lcm(factor, x.get_den());
    Integers w;
    for (const mpq_class& x : G.w) w.emplace_back(x * factor);
    steps.push_back({{"step", in_quotes("theorem-2")}});
    steps.push_back({{"step", in_quotes("blow-up")}, {"b", number(b)}, {"multiplicities", list_of(G.m, number)}});
    steps.push_back({{"step", in_quotes("scale")}, {"factor", number(factor)}});
    return FindWeightIT(G, w, b, steps).run();
}

// Theorem 23. Once the blocks are cut to one size and L weighs -1, the bound keeps the IT out of L.
Vertices avoiding(Graph& G, const std::set<int>& L, Steps& steps) {
    mpz_class b = 0;
    for (int U : G.remaining())
        if (const mpz_class size = G.copies(G.blocks[U]); b == 0 || size < b) b = size;
    for (const Vertices& block : G.blocks) {
        mpz_class room = b;
        for (int v : block) room -= G.m[v] = std::min(G.m[v], room);
    }
    G.drop_deleted();
    for (size_t v = 0; v < G.w.size(); v++) G.w[v] = L.count(v) ? -1 : 0;
    steps.push_back({{"step", in_quotes("theorem-23")}, {"multiplicities", list_of(G.m, number)}});
    return weighted(G, steps);
}

// Corollary 25: take out the block of v, and avoid its neighbours.
Vertices including(Graph& G, int v, std::set<int> L, Steps& steps) {
    L.insert(G.N[v].begin(), G.N[v].end());
    for (int u : G.blocks[G.block_of[v]]) G.m[u] = 0, L.erase(u);
    G.drop_deleted();
    steps.push_back({{"step", in_quotes("corollary-25")}, {"avoid", G.named({L.begin(), L.end()})}});
    Vertices M = G.remaining().empty() ? Vertices(1) : avoiding(G, L, steps);
    M[G.block_of[v]] = v;
    return M;
}

// Theorem 1: no set D can dominate, so FindITorBD gives an IT.
Vertices unweighted(const Graph& G, Steps& steps) {
    Vertices M(G.blocks.size(), NONE);
    Tree tree(G, M);
    for (int U : G.remaining())
        if (!tree.grow(U, [](int) { return true; })) throw std::runtime_error("the blocks are too small for the degrees");
    steps.push_back({{"step", in_quotes("theorem-1")}});
    steps.push_back({{"step", in_quotes("theorem-3")}, {"epsilon", "0"}, {"transversal", G.named(M)}});
    return M;
}

int main() try {
    std::ios::sync_with_stdio(false);
    const Json request = Json::read(std::cin);
    const std::string task = request["task"].text;
    if (task != "weighted" && task != "it") throw std::runtime_error("the task must be weighted or it");
    Graph G(request);
    std::set<int> L;
    for (const Json& name : request["parameters"]["avoid"].items) L.insert(G.index.at(name.text));
    const Json* through = request["parameters"].find("include");
    Members parameters;
    if (!L.empty()) parameters.push_back({"avoid", G.named({L.begin(), L.end()})});
    if (through) parameters.push_back({"include", in_quotes(through->text)});

    Steps steps;
    const Vertices M = G.blocks.empty()     ? Vertices()
                       : task == "weighted" ? weighted(G, steps)
                       : through            ? including(G, G.index.at(through->text), L, steps)
                       : !L.empty()         ? avoiding(G, L, steps)
                                            : unweighted(G, steps);
    std::cout << object_of({{"format", in_quotes("transversal-certificate/2")},
                            {"task", in_quotes(task)},
                            {"parameters", object_of(parameters)},
                            {"answer", object_of({{"transversal", G.named(M)}})},
                            {"steps", list_of(steps, object_of)}})
              << '\n';
} catch (const std::exception& error) {
    std::cerr << "solver: " << error.what() << '\n';
    return 1;
}
