"""Every text writer of NetworkX, igraph, pandas, NumPy and SciPy, and R's layouts."""

import json
import warnings
from collections.abc import Callable
from typing import NamedTuple

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io


def by_name(G):
    return {v: str(v) for v in G}


def from_0(G):
    return {v: str(i) for i, v in enumerate(G)}


def from_1(G):
    return {v: str(i) for i, v in enumerate(G, 1)}


class Writer(NamedTuple):
    """`write(G, path)`, and the names that its file gives the nodes.

    `isolated` is whether the file holds the nodes without edges. `refusal` is the cause for a format that is
    not read. `answer` has the options with which the file's author would answer a question about it.
    """

    write: Callable
    names: Callable = by_name
    isolated: bool = True
    refusal: str | None = None
    answer: dict | None = None


def text(make):
    return lambda G, path: path.write_text(make(G), encoding="utf-8")


def lines(generate):
    return text(lambda G: "".join(line + "\n" for line in generate(G)))


def as_json(make):
    return text(lambda G: json.dumps(make(G)))


def with_text_names(write):
    """For writers that take no tuples."""
    return lambda G, *path: write(nx.relabel_nodes(G, lambda v: str(v) if isinstance(v, tuple) else v), *path)


def quietly(write):
    def run(G, path):
        with warnings.catch_warnings(action="ignore"):
            write(G, path)

    return run


def edge_list(write, names=by_name, columns=("1", "2"), header="no"):
    return Writer(write, names, False, answer={"edge_columns": columns, "header": header, "format": "edges"})


def matrix(write, names=by_name):
    return Writer(write, names, answer={"format": "matrix"})


NETWORKX = {
    "adjlist": Writer(nx.write_adjlist),
    "adjlist with tabs": Writer(lambda G, path: nx.write_adjlist(G, path, delimiter="\t")),
    "multiline adjlist": Writer(nx.write_multiline_adjlist),
    "edgelist": edge_list(nx.write_edgelist),
    "edgelist with commas": edge_list(lambda G, path: nx.write_edgelist(G, path, delimiter=",")),
    "bare edgelist": edge_list(lambda G, path: nx.write_edgelist(G, path, data=False)),
    "weighted edgelist": edge_list(nx.write_weighted_edgelist),
    "gml": Writer(with_text_names(nx.write_gml)),
    "graphml": Writer(nx.write_graphml_xml),
    "graph6": Writer(nx.write_graph6, from_0),
    "sparse6": Writer(lambda G, path: nx.write_sparse6(nx.convert_node_labels_to_integers(G), path), from_0),
    "node-link": Writer(as_json(with_text_names(lambda G: nx.node_link_data(G, edges="edges")))),
    "adjacency data": Writer(as_json(with_text_names(nx.adjacency_data))),
    "cytoscape": Writer(as_json(with_text_names(nx.cytoscape_data))),
    "dict of lists": Writer(as_json(with_text_names(nx.to_dict_of_lists))),
    "dict of dicts": Writer(as_json(with_text_names(nx.to_dict_of_dicts))),
    "tree": Writer(
        as_json(lambda G: nx.tree_data(nx.bfs_tree(G, next(iter(G))), next(iter(G)))), refusal="tree"
    ),
    "gexf": Writer(nx.write_gexf, refusal="GEXF"),
    "pajek": Writer(quietly(nx.write_pajek), refusal="Pajek"),
    "latex": Writer(nx.write_latex, refusal="LaTeX"),
    "network text": Writer(lines(nx.generate_network_text), refusal="network text"),
}


def by_igraph(method, *arguments, **options):
    def write(G, path):
        g = igraph.Graph(len(G), list(nx.convert_node_labels_to_integers(G).edges))
        g.vs["name"] = [one_word(G)[v] for v in G]
        g.vs["team"] = [team for _, team in G.nodes(data="team")]
        if G.edges and nx.is_weighted(G):
            g.es["weight"] = [x for _, _, x in G.edges(data="weight")]
        getattr(g, method)(str(path), *arguments, **options)

    return quietly(write)


def one_word(G):
    """igraph's NCOL and LGL writers refuse a name with a space or a #, or one that is not ASCII."""
    return {
        v: str(v).replace(" ", "_").replace("#", "_").replace(",", "_").encode("ascii", "replace").decode()
        for v in G
    }


IGRAPH = {
    "adjacency": matrix(by_igraph("write_adjacency"), from_0),
    "edgelist": edge_list(by_igraph("write_edgelist"), from_0),
    "ncol": edge_list(by_igraph("write_ncol"), one_word),
    "dimacs": Writer(lambda G, path: by_igraph("write_dimacs", 0, 1, [1] * len(G.edges))(G, path), from_1),
    "gml": Writer(by_igraph("write_gml"), from_0),
    "graphml": Writer(by_igraph("write_graphml"), lambda G: {v: "n" + i for v, i in from_0(G).items()}),
    "lgl": Writer(by_igraph("write_lgl"), refusal="LGL"),
    "dot": Writer(by_igraph("write_dot"), refusal="Graphviz"),
    "leda": Writer(by_igraph("write_leda"), refusal="LEDA"),
    "pajek": Writer(by_igraph("write_pajek"), refusal="Pajek"),
    "svg": Writer(by_igraph("write_svg", "circle"), refusal="SVG"),
}


def numbered_frame(G):
    return pd.DataFrame(list(G.edges(data="weight") if G.edges and nx.is_weighted(G) else G.edges))


FRAMES = {
    "edges": nx.to_pandas_edgelist,
    "numbered edges": numbered_frame,
    "matrix": with_text_names(nx.to_pandas_adjacency),
}


def some_edges(G):
    return nx.to_pandas_edgelist(G if G.edges else nx.complete_graph(G))


def printed(G):
    return {v: str(v).replace("'", "") if isinstance(v, tuple) else str(v) for v in G}


def by_pandas(frame, method, **options):
    """Return the writer for one method on one kind of frame."""

    def make(G):
        return getattr(FRAMES[frame](G), method)(**options)

    write = text(with_text_names(make) if method == "to_json" else make)
    if frame == "matrix":
        return matrix(write)
    columns = ("source", "target") if frame == "edges" else ("0", "1")
    return edge_list(write, printed if method == "to_string" else by_name, columns, "yes")


PANDAS = {
    f"{frame}, {method} {options or ''}".strip(): by_pandas(frame, method, **options)
    for frame in FRAMES
    for method, options in [("to_csv", {}), ("to_csv", {"sep": "\t"}), ("to_string", {}), ("to_json", {})]
    + [("to_json", {"orient": orient}) for orient in ("split", "records")]
    + ([] if frame == "numbered edges" else [("to_csv", {"index": False}), ("to_json", {"orient": "index"})])
    + [("to_json", {"orient": "table"}), ("to_json", {"orient": "records", "lines": True})]
    * (frame == "edges")
} | {
    method: Writer(text(lambda G, m=method, o=options: getattr(some_edges(G), m)(**o)), refusal=refusal)
    for method, options, refusal in [("to_html", {}, "HTML"), ("to_xml", {"parser": "etree"}, "XML")]
}


def edge_array(G):
    index = {v: i for i, v in enumerate(G)}
    weighted = bool(G.edges) and nx.is_weighted(G)
    return np.array([(index[u], index[v], x)[: 2 + weighted] for u, v, x in G.edges(data="weight")])


def by_scipy(write, make):
    def run(G, path):
        with open(path, "wb") as file:
            write(file, make(G))

    return run


ARRAYS = {
    "matrix": matrix(lambda G, path: np.savetxt(path, nx.to_numpy_array(G)), from_0),
    "matrix with commas": matrix(lambda G, path: np.savetxt(path, nx.to_numpy_array(G), "%g", ","), from_0),
    "edges": edge_list(lambda G, path: np.savetxt(path, edge_array(G)), from_0),
    "printed": Writer(text(lambda G: np.array2string(nx.to_numpy_array(G))), refusal="printed"),
    "sparse mtx": Writer(by_scipy(scipy.io.mmwrite, nx.to_scipy_sparse_array), from_1),
    "dense mtx": Writer(by_scipy(scipy.io.mmwrite, nx.to_numpy_array), from_1),
    "unsigned mtx": Writer(
        by_scipy(scipy.io.mmwrite, lambda G: nx.to_scipy_sparse_array(G, weight=None, dtype=np.uint32)),
        from_1,
    ),
    "harwell-boeing": Writer(
        lambda G, path: scipy.io.hb_write(
            path, nx.to_scipy_sparse_array(G, dtype=float) + 2 * scipy.sparse.eye_array(len(G))
        ),
        refusal="Harwell-Boeing",
    ),
}


def r_table(headings, labels, rows, *, style, quote):
    """Lay a table out as R's `write.table`, `write.csv` or `write.csv2` does."""
    separator = {"table": " ", "csv": ",", "csv2": ";", "tabs": "\t"}[style]

    def cell(x):
        if x is None or isinstance(x, int | float):
            return "NA" if x is None else f"{x:.15g}".replace(".", "," if style == "csv2" else ".")
        return '"' + str(x).replace('"', '\\"' if style == "table" else '""') + '"' if quote else str(x)

    top = [""] * (labels is not None and style.startswith("csv")) + list(map(str, headings))
    body = rows if labels is None else [[str(label), *row] for label, row in zip(labels, rows, strict=True)]
    return "".join(separator.join(map(cell, row)) + "\n" for row in [top, *body])


def by_r(shape, row_names, **layout):
    def make(G):
        if "matrix" in shape:
            rows = nx.to_numpy_array(G).tolist()
            headings = list(G) if shape == "named matrix" else [f"V{i + 1}" for i in range(len(G))]
        else:
            width = 2 + any(x is not None for _, _, x in G.edges(data="weight"))
            rows = [edge[:width] for edge in G.edges(data="weight")]
            headings = (["from", "to", "weight"] if shape == "frame" else ["V1", "V2", "V3"])[:width]
        labels = headings if shape == "named matrix" else range(1, len(rows) + 1)
        return r_table(headings, labels if row_names else None, rows, **layout)

    if shape == "matrix":
        return matrix(
            text(make), from_1 if row_names else lambda G: {v: "V" + i for v, i in from_1(G).items()}
        )
    if shape == "named matrix":
        return matrix(text(make))
    return edge_list(text(make), columns=("2", "3") if row_names else ("1", "2"), header="yes")


R = {
    f"{shape}, {style}{'' if row_names else ', no row names'}": by_r(
        shape, row_names, style=style, quote=style != "tabs"
    )
    for shape in ("frame", "columns", "matrix", "named matrix")
    for style in ("table", "csv", "csv2", "tabs")
    for row_names in (True, False)
}

WRITERS = {
    f"{library}: {name}": writer
    for library, writers in {
        "NetworkX": NETWORKX,
        "igraph": IGRAPH,
        "pandas": PANDAS,
        "arrays": ARRAYS,
        "R": R,
    }.items()
    for name, writer in writers.items()
}
