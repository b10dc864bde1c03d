// A solver for the tasks `weighted` and `it`. It reads a request and prints the answer.
//
//   g++ -O2 -std=c++17 solver.cpp -o solver -lgmpxx -lgmp
//   transversal crossval weighted --run ./solver
//
// It runs FindWeightIT at epsilon = 0 on weights rounded to small integers, keeps no certificate, and
// uses exact rationals only to round the weights and to test the bound.
#include <gmpxx.h>

#include <algorithm>
#include <iostream>
#include <numeric>
#include <unordered_map>

#include "json.hpp"

using Vertices = std::vector<int>;
constexpr int NONE = -1;

struct Graph {
    std::vector<std::string> names;
    std::unordered_map<std::string, int> index;
    std::vector<Vertices> blocks, N;
    std::vector<int> block_of;
    std::vector<mpq_class> w;

    explicit Graph(const Json& request) {
        if (request.find("multiplicities")) throw std::runtime_error("multiplicities are not supported");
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
        for (const Json& weight : request["weights"].items) {
            mpq_class& x = w[index.at(weight.key)] = mpq_class(weight.text, 10);
            x.canonicalize();
        }
        for (Vertices& block : blocks)  // heaviest first, which settles the ties that rounding makes
            std::stable_sort(block.begin(), block.end(), [&](int u, int v) { return w[u] > w[v]; });
    }

    // M holds each block's chosen vertex, or NONE.
    Vertices blockers(const Vertices& M, int v) const {
        Vertices found;
        for (int u : N[v])
            if (M[block_of[u]] == u) found.push_back(u);
        return found;
    }
};

// Haxell's alternating tree: stars whose centres want to enter M, and whose leaves are in their way.
class Tree {
public:
    struct Star {
        int centre;
        Vertices leaves;
    };
    std::vector<Star> stars;

    explicit Tree(const Graph& G) : G(G), dominated(G.N.size()) {}

    // Extends M to the block `root` by allowed vertices. If it cannot, `stars` dominate the tree's blocks.
    template <class Allowed>
    bool grow(Vertices& M, int root, Allowed allowed) {
        while (!stars.empty()) pop();
        while (M[root] == NONE) {
            Star best{NONE, {}};
            auto search = [&](int U) {
                for (int x : G.blocks[U]) {
                    if (dominated[x] || !allowed(x)) continue;
                    Vertices Y = G.blockers(M, x);
                    if (best.centre == NONE || Y.size() < best.leaves.size()) best = {x, Y};
                }
            };
            search(root);
            for (const Star& star : stars)
                for (int y : star.leaves) search(G.block_of[y]);
            if (best.centre == NONE) return false;
            mark(best.centre, +1);
            for (int y : best.leaves) mark(y, +1);
            stars.push_back(best);
            while (!stars.empty() && stars.back().leaves.empty()) collapse(M);
        }
        return true;
    }

private:
    const Graph& G;
    std::vector<int> dominated;

    void mark(int v, int change) {
        for (int u : G.N[v]) dominated[u] += change;
    }

    void pop() {
        mark(stars.back().centre, -1);
        for (int y : stars.back().leaves) mark(y, -1);
        stars.pop_back();
    }

    // The last centre is free. It replaces a leaf, and the stars above that leaf go.
    void collapse(Vertices& M) {
        const int x = stars.back().centre, y = M[G.block_of[x]];
        M[G.block_of[x]] = x;
        for (; !stars.empty(); pop()) {
            Vertices& Y = stars.back().leaves;
            if (auto place = std::find(Y.begin(), Y.end(), y); place != Y.end()) {
                Y.erase(place);
                return mark(y, -1);
            }
        }
    }
};

// Theorem 7: an IT that meets the mean bound for the integer weights u.
Vertices find_weight_it(const Graph& G, std::vector<long> u) {
    Vertices M(G.blocks.size(), NONE), open(G.blocks.size());
    std::iota(open.begin(), open.end(), 0);
    std::vector<long> top(G.blocks.size());
    auto refresh = [&](int U) {
        top[U] = u[G.blocks[U][0]];
        for (int v : G.blocks[U]) top[U] = std::max(top[U], u[v]);
        if (M[U] != NONE && u[M[U]] < top[U]) M[U] = NONE, open.push_back(U);
    };
    for (size_t U = 0; U < M.size(); U++) refresh(U);

    // Down: while the heaviest vertices hold no IT, lower the weights around the dominating set.
    Tree tree(G);
    std::vector<Vertices> levels;
    while (!open.empty()) {
        if (tree.grow(M, open.back(), [&](int v) { return u[v] == top[G.block_of[v]]; })) {
            open.pop_back();
            continue;
        }
        Vertices Y;
        for (const auto& star : tree.stars) Y.insert(Y.end(), star.leaves.begin(), star.leaves.end());
        Vertices D = Y;
        for (const auto& star : tree.stars) D.push_back(star.centre);
        for (int d : D)
            for (int v : G.N[d]) u[v]--;
        for (int d : D)
            for (int v : G.N[d]) refresh(G.block_of[v]);
        levels.push_back(Y);
    }

    // Up: swap in each level's leaves while any is free.
    for (; !levels.empty(); levels.pop_back())
        for (bool swapped = true; swapped;) {
            swapped = false;
            for (int y : levels.back())
                if (M[G.block_of[y]] != y && G.blockers(M, y).empty()) M[G.block_of[y]] = y, swapped = true;
        }
    return M;
}

// Moves each block to its heaviest free vertex until none can move, and returns the weight.
mpq_class polish(const Graph& G, Vertices& M) {
    for (bool moved = true; moved;) {
        moved = false;
        for (size_t U = 0; U < M.size(); U++)
            for (int v : G.blocks[U])
                if (G.w[v] > G.w[M[U]] && G.blockers(M, v).empty()) M[U] = v, moved = true;
    }
    mpq_class weight;
    for (int v : M) weight += G.w[v];
    return weight;
}

// Branch and bound: fills the blocks from U on, giving up at most `spare` against their heaviest vertices.
bool search(const Graph& G, Vertices& M, size_t U, const mpq_class& spare) {
    if (U == M.size()) return true;
    for (int v : G.blocks[U]) {
        const mpq_class left = spare - (G.w[G.blocks[U][0]] - G.w[v]);
        if (left < 0) break;
        if (!G.blockers(M, v).empty()) continue;
        M[U] = v;
        if (search(G, M, U + 1, left)) return true;
    }
    M[U] = NONE;
    return false;
}

Vertices weighted(const Graph& G) {
    mpq_class bound, heaviest, span;
    for (const Vertices& block : G.blocks) {
        for (int v : block) {
            bound += G.w[v] / block.size();
            mpq_class load;
            for (int x : G.N[v]) load += mpq_class(1, G.blocks[G.block_of[x]].size());
            if (2 * load > 1) throw std::runtime_error("the blocks are too small for the degrees");
        }
        heaviest += G.w[block.front()];
        span = std::max<mpq_class>(span, G.w[block.front()] - G.w[block.back()]);
    }
    for (int steps = 16; steps <= 1024; steps *= 4) {
        std::vector<long> u(G.w.size());
        for (size_t v = 0; v < u.size() && span != 0; v++)
            u[v] = mpz_class(steps * (G.w[v] - G.w[G.blocks[G.block_of[v]].back()]) / span).get_si();
        Vertices M = find_weight_it(G, u);
        if (polish(G, M) >= bound) return M;
    }
    // Large weights tie and small ones decide, which no coarse grid can see.
    Vertices M(G.blocks.size(), NONE);
    search(G, M, 0, heaviest - bound);
    return M;
}

Vertices restricted(const Graph& G, const Json& parameters) {
    std::vector<bool> allowed(G.N.size(), true);
    for (const Json& name : parameters["avoid"].items) allowed[G.index.at(name.text)] = false;
    Vertices M(G.blocks.size(), NONE);
    if (const Json* name = parameters.find("include")) {
        const int v = G.index.at(name->text);
        M[G.block_of[v]] = v;
        for (int u : G.N[v]) allowed[u] = false;
    }
    Tree tree(G);
    for (size_t U = 0; U < M.size(); U++)
        if (!tree.grow(M, U, [&](int v) { return allowed[v]; }))
            throw std::runtime_error("the blocks are too small for the degrees");
    return M;
}

int main() try {
    std::ios::sync_with_stdio(false);
    const Json request = Json::read(std::cin);
    const std::string task = request["task"].text;
    if (task != "weighted" && task != "it") throw std::runtime_error("the task must be weighted or it");
    const Graph G(request);
    const Vertices M = task == "it" ? restricted(G, request["parameters"]) : weighted(G);
    std::cout << "{\"transversal\": [";
    for (size_t U = 0; U < M.size(); U++) std::cout << (U ? ", \"" : "\"") << G.names.at(M[U]) << '"';
    std::cout << "]}\n";
} catch (const std::exception& error) {
    std::cerr << "solver: " << error.what() << '\n';
    return 1;
}
